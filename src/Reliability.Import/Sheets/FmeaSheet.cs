using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Reads an FMEA sheet.</summary>
internal static class FmeaSheet
{
    private static readonly ColumnRole Component = Role("component");
    private static readonly ColumnRole Mode = Role("failure_mode");
    private static readonly ColumnRole Function = Role("function");
    private static readonly ColumnRole FunctionalFailure = Role("functional_failure");
    private static readonly ColumnRole Cause = Role("cause");
    private static readonly ColumnRole Effect = Role("effect");
    private static readonly ColumnRole Severity = Role("severity");
    private static readonly ColumnRole Occurrence = Role("occurrence");
    private static readonly ColumnRole Detection = Role("detection");
    private static readonly ColumnRole Evident = Role("evident");
    private static readonly ColumnRole Hidden = Role("hidden");
    private static readonly ColumnRole Safety = Role("safety");
    private static readonly ColumnRole Outage = Role("outage");
    private static readonly ColumnRole AgeRelated = Role("age_related");
    private static readonly ColumnRole TimeDirected = Role("time_directed_applicable");
    private static readonly ColumnRole ConditionDirected = Role("condition_directed_applicable");
    private static readonly ColumnRole FailureFinding = Role("failure_finding_applicable");
    private static readonly ColumnRole Effective = Role("task_effective");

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
        Score(table, reader, table.Require(Severity), RiskScore.Severity, (mode, score) => mode.Severity = score);
        Score(table, reader, table.Require(Occurrence), RiskScore.Occurrence, (mode, score) => mode.Occurrence = score);
        var detection = table.Find(Detection);
        Score(table, reader, detection, RiskScore.Detection, (mode, score) => mode.Detection = score);

        // A sheet that asks the question both ways is read by "evident", and lists the other as not used.
        bool asksHidden = table.Uses.Peek(Evident) is null;
        reader.YesNo(asksHidden ? Hidden : Evident, (mode, yes) => mode.Evident = yes != asksHidden);
        reader.YesNo(Safety, (mode, yes) => mode.Safety = yes);
        reader.YesNo(Outage, (mode, yes) => mode.Outage = yes);
        reader.YesNo(AgeRelated, (mode, yes) => mode.AgeRelated = yes);
        reader.YesNo(TimeDirected, (mode, yes) => mode.TimeDirectedApplicable = yes);
        reader.YesNo(ConditionDirected, (mode, yes) => mode.ConditionDirectedApplicable = yes);
        reader.YesNo(FailureFinding, (mode, yes) => mode.FailureFindingApplicable = yes);
        reader.YesNo(Effective, (mode, yes) => mode.TaskEffective = yes);
        if (detection is null && !table.Uses.IgnoresTheRest)
        {
            AskAboutDetection(table);
        }

        const string Advice = " If it repeats the name above, give `fmea.fill_down`.";
        var modes = reader.Read(row => new() { Component = names.Required(row, Advice) });
        return new("failure_modes", modes, table.Place, table.Describe("an FMEA sheet"));
    }

    private static ColumnRole Role(string name) => new(name, $"fmea.{name}");

    private static void Score(
        Table table, RowReader<FailureMode> reader, Column? column, RiskScore which, Action<FailureMode, int> set)
    {
        var scores = column is null ? null : new NumberColumn(table, column, NumberKind.Whole);
        reader.Each((row, mode) =>
        {
            if (column is null || IsUnscored(table.Cell(row, column)))
            {
                mode.MissingScores.Add(which);
                return;
            }

            set(mode, scores!.Required(row) is >= int.MinValue and <= int.MaxValue and var score
                ? (int)score
                : throw table.Error(row, column, "is too large for a score."));
        });
    }

    private static bool IsUnscored(ReadOnlySpan<char> cell) =>
        Words.IsBlank(cell) || cell is "?" || Words.Key(cell) == "na" || Vocabulary.Means("unscored", cell);

    // A third column of scores under an unknown header would change the ranking.
    private static void AskAboutDetection(Table table)
    {
        bool HoldsScores(Column column) => !RowNumbers.Fill(table, column)
            && !Headers.MentionsPassive(column.Heading)
            && table.Sample(column) is [_, ..] cells
            && cells.TrueForAll(cell => int.TryParse(cell, out int score) && score is >= 1 and <= 10);
        if (table.Uses.Free.FirstOrDefault(HoldsScores) is { } column)
        {
            var choice =
                table.Choice("it is the detection column", form => form.Columns[Detection.Name] = table.NameOf(column));
            string problem = $"{column} is not used, but it could hold the scores for detection.";
            table.Ask("UNUSED_COLUMN", column, problem, [choice, table.Uses.Ignoring(column)]);
        }
    }
}
