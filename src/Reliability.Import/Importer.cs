using Google.Protobuf;
using Reliability.Import.Layouts;
using Reliability.Import.Records;
using Reliability.Import.Sheets;
using Reliability.Import.Studies;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import;

/// <summary>Turns files and a recipe into the requests of studies, with an account of the reading.</summary>
/// <param name="study">The study without its records. Null to read the log as whatever it seems to hold.</param>
internal sealed class Importer(Sources sources, Study? study)
{
    /// <exception cref="ImportException">A file or the recipe is at fault.</exception>
    public Imported Read()
    {
        var (template, log) = Template();
        return template switch
        {
            { Repairable: { } request } => StudyFiller.Of(request, HistoryImport.Read(sources, log)),
            { Life: { } request } => StudyFiller.Of(request, LifeImport.Read(sources, log), sources.Recipe.Pool),
            { FailureModes: { } request } => StudyFiller.Of(request, FmeaSheet.Read(sources)),
            { Spares: { } request } => StudyFiller.Of(request, PartsSheet.Read(sources, withWork: false)),
            _ => StudyFiller.Of(template.Plan, sources),
        };
    }

    /// <summary>The log's records as CSV in the clean layout.</summary>
    public ImportFilesResponse ReadAsCsv(CancellationToken cancellation)
    {
        var (template, log) = Template();
        var table = template switch
        {
            { Repairable: not null } => CleanTable.Of(HistoryImport.Read(sources, log)),
            { Life: not null } when !sources.Recipe.Pool => CleanTable.Of(LifeImport.Read(sources, log)),
            _ => throw ImportException.IdleSetting("`as_csv` is for repairable systems, or lives that are not pooled."),
        };
        var csv = UnsafeByteOperations.UnsafeWrap(CleanCsv.Of(table, cancellation));
        return new() { Csv = csv, TimeUnit = table.Unit.Code, Accounts = { table.Account } };
    }

    private (Study Template, Table? Log) Template()
    {
        var template = study ?? new();
        Table? log = null;
        if (template.RequestCase == Study.RequestOneofCase.None)
        {
            log = sources.Open("log", Roles.OfLogs);
            template = HoldsLives(log) ? new(template) { Life = new() } : new(template) { Repairable = new() };
        }

        IdleInputs.Refuse(template, sources.Files, sources.Recipe);
        return (template, log);
    }

    private bool HoldsLives(Table log) => IdleInputs.OnlyForHistories(sources.Recipe) is null
        && (IdleInputs.OnlyForLives(sources.Recipe) is not null || LogKind.HoldsLives(log));
}
