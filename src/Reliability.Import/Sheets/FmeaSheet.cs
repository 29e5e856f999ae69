using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Reads an FMEA sheet.</summary>
internal static class FmeaSheet
{
    private static readonly ColumnRole Component = new("component", "component name,part,part name,komponen,nama komponen", "item,equipment,asset,peralatan");
    private static readonly ColumnRole Mode = new("failure_mode", "failure modes,potential failure mode,mode kegagalan,mode kerusakan,modus kegagalan,jenis kerusakan", "mode,failure");
    private static readonly ColumnRole Function = new("function", "fungsi");
    private static readonly ColumnRole FunctionalFailure = new("functional_failure", "function failure,kegagalan fungsi,kegagalan fungsional");
    private static readonly ColumnRole Cause = new("cause", "causes,failure cause,potential cause,potential causes,cause of failure,penyebab,penyebab kegagalan");
    private static readonly ColumnRole Effect = new("effect", "effects,failure effect,potential effect,potential effects,effect of failure,akibat,dampak,efek,efek kegagalan");
    private static readonly ColumnRole Severity = new("severity", "sev,keparahan,tingkat keparahan", "s");
    private static readonly ColumnRole Occurrence = new("occurrence", "occurence,occurance,occ,kejadian,tingkat kejadian", "o");
    private static readonly ColumnRole Detection = new("detection", "detectability,det,deteksi,tingkat deteksi", "d");
    private static readonly ColumnRole Evident = new("evident", "is evident,evident failure");
    private static readonly ColumnRole Hidden = new("hidden", "is hidden,hidden failure,tersembunyi");
    private static readonly ColumnRole Safety = new("safety", "safety problem,safety related,keselamatan");
    private static readonly ColumnRole Outage = new("outage", "outage problem,causes outage,stops production");
    private static readonly ColumnRole AgeRelated = new("age_related", "age dependent,terkait umur");
    private static readonly ColumnRole TimeDirected = new("time_directed_applicable", "time directed,td applicable", "td");
    private static readonly ColumnRole ConditionDirected = new("condition_directed_applicable", "condition directed,cd applicable", "cd");
    private static readonly ColumnRole FailureFinding = new("failure_finding_applicable", "failure finding,ff applicable", "ff");
    private static readonly ColumnRole Effective = new("task_effective", "effective,efektif");

    private static readonly ColumnRole[] Roles =
    [
        Component, Mode, Function, FunctionalFailure, Cause, Effect, Severity, Occurrence, Detection, Evident, Hidden,
        Safety, Outage, AgeRelated, TimeDirected, ConditionDirected, FailureFinding, Effective,
    ];

    public static ImportedSheet<FailureMode> Read(Sources sources)
    {
        var table = sources.Open("fmea", Roles);
        var names = new NameColumn(table, table.Require(Component), table.Settings.File.FillDown);
        var reader = new RowReader<FailureMode>(table);
        reader.Text(Mode, (mode, text) => mode.Name = text);
        reader.Text(Function, (mode, text) => mode.Function = text);
        reader.Text(FunctionalFailure, (mode, text) => mode.FunctionalFailure = text);
        reader.Text(Cause, (mode, text) => mode.Cause = text);
        reader.Text(Effect, (mode, text) => mode.Effect = text);
        var (severity, occurrence, detection) = (Score(table, Severity), Score(table, Occurrence), Score(table, Detection));

        // A sheet that asks the question both ways is read by "evident", and lists the other as not used.
        bool asksHidden = table.Peek(Evident) is null;
        reader.YesNo(asksHidden ? Hidden : Evident, (mode, yes) => mode.Evident = yes != asksHidden);
        reader.YesNo(Safety, (mode, yes) => mode.Safety = yes);
        reader.YesNo(Outage, (mode, yes) => mode.Outage = yes);
        reader.YesNo(AgeRelated, (mode, yes) => mode.AgeRelated = yes);
        reader.YesNo(TimeDirected, (mode, yes) => mode.TimeDirectedApplicable = yes);
        reader.YesNo(ConditionDirected, (mode, yes) => mode.ConditionDirectedApplicable = yes);
        reader.YesNo(FailureFinding, (mode, yes) => mode.FailureFindingApplicable = yes);
        reader.YesNo(Effective, (mode, yes) => mode.TaskEffective = yes);
        var modes = reader.Read(row => new()
        {
            Component = names.Required(row, " If it repeats the name above, give `fmea.fill_down`."),
            Severity = severity(row),
            Occurrence = occurrence(row),
            Detection = detection(row),
        });
        return new("failure_modes", modes, table.Place, table.Describe("an FMEA sheet"));
    }

    private static Func<int, int> Score(Table table, ColumnRole role)
    {
        var column = table.Require(role);
        var scores = new NumberColumn(table, column, NumberKind.Whole);
        return row => scores.Required(row) is >= int.MinValue and <= int.MaxValue and var score ? (int)score : throw table.Error(row, column, "is too large for a score.");
    }
}
