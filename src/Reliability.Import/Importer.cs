using Google.Protobuf;
using Reliability.Import.Layouts;
using Reliability.Import.Records;
using Reliability.Import.Roles;
using Reliability.Import.Sheets;
using Reliability.Import.Studies;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import;

/// <summary>Turns files and a recipe into the requests of studies, with an account of the reading.</summary>
/// <param name="study">The study without its records. Null to read the log as whatever it seems to hold.</param>
internal sealed class Importer(Sources sources, Study? study)
{
    public IReadOnlyList<Table> Tables => sources.Tables;

    /// <summary>Told how many copies of the study are about to be made. It throws to refuse them.</summary>
    public Action<int>? BeforeCopies { get; init; }

    /// <exception cref="ImportException">A file or the recipe is at fault.</exception>
    /// <exception cref="OpenQuestionsException">A doubt changes the records.</exception>
    public Imported Read() => sources.Doubts.Settled(Fill) with { SettledRecipe = sources.Settle() };

    /// <summary>The log's records as CSV in the clean layout.</summary>
    public ImportFilesResponse ReadAsCsv(CancellationToken cancellation)
    {
        var table = sources.Doubts.Settled(Tabulate);
        return new()
        {
            Csv = UnsafeByteOperations.UnsafeWrap(CleanCsv.Of(table, cancellation)),
            TimeUnit = table.Unit.Code,
            Accounts = { table.Accounts },
            SettledRecipe = sources.Settle(),
        };
    }

    private Imported Fill()
    {
        var (template, log) = Template();
        return template switch
        {
            { Repairable: { } request } => StudyFiller.Of(request, Announced(HistoryImport.Read(sources, log))),
            { Life: { } request } =>
                StudyFiller.Of(request, Announced(LifeImport.Read(sources, log)), sources.Recipe.Pool),
            { FailureModes: { } request } => StudyFiller.Of(request, FmeaSheet.Read(sources)),
            { Spares: { } request } =>
                StudyFiller.Of(request, PartsSheet.Read(sources, withWork: false, request.StockOptions)),
            _ => StudyFiller.Of(template.Plan, sources),
        };
    }

    private ImportedHistories Announced(ImportedHistories file)
    {
        BeforeCopies?.Invoke(file.Groups.Count);
        return file;
    }

    private ImportedLives Announced(ImportedLives file)
    {
        BeforeCopies?.Invoke(sources.Recipe.Pool ? 1 : file.Components.Count);
        return file;
    }

    private CleanTable Tabulate()
    {
        var (template, log) = Template();
        return template switch
        {
            { Repairable: not null } => CleanTable.Of(HistoryImport.Read(sources, log)),
            { Life: not null } when !sources.Recipe.Pool => CleanTable.Of(LifeImport.Read(sources, log)),
            _ => throw ImportException.IdleSetting("`as_csv` is for repairable systems, or lives that are not pooled."),
        };
    }

    private (Study Template, Table? Log) Template()
    {
        if (sources.Recipe is { HasVersion: true, Version: < 1 or > Sources.RecipeVersion })
        {
            throw ImportException.BadSetting(
                $"The recipe is of version {sources.Recipe.Version}, "
                + $"and this release reads up to {Sources.RecipeVersion}.");
        }

        var template = study ?? new();
        Table? log = null;
        if (template.RequestCase == Study.RequestOneofCase.None)
        {
            log = sources.Open("log", LogRoles.Main, LogRoles.All);
            template = HoldsLives(log) ? new(template) { Life = new() } : new(template) { Repairable = new() };
        }

        IdleInputs.Refuse(template, sources.Files, sources.Recipe);
        return (template, log);
    }

    private bool HoldsLives(Table log) => IdleInputs.OnlyForHistories(sources.Recipe) is null
        && (IdleInputs.OnlyForLives(sources.Recipe) is not null || LogKind.HoldsLives(log));
}
