using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>
/// Reads a table with a row for each age, which counts the failures and the parts at risk or surviving.
/// </summary>
internal sealed class InspectionTable(
    RecordTable records, AgeUnit unit, OrderedDictionary<string, ComponentLives> components)
{
    private readonly Table table = records.Table;
    private readonly Reading reading = records.Reading;

    /// <summary>Whether the counts may be of failures found at inspections, and not of lives.</summary>
    public static bool Fits(RecordTable records)
    {
        var reading = records.Reading;
        if (reading[LogRoles.AtRisk] is not null || reading[LogRoles.Survivors] is not null)
        {
            return true;
        }

        bool isBare = records.Time is not null && reading[LogRoles.Count] is not null && records.Events is null
            && new[] { LogRoles.Lower, LogRoles.Upper, LogRoles.Entry }.All(role => reading[role] is null);
        return isBare && (records.Settings.Counts is not null || (!records.IsInDoubt && Periods.AreEven(reading)));
    }

    public void Read()
    {
        var ages = unit.Reader(records.Time)!.TakingExceeded();
        var failures = Counts(LogRoles.Count) ?? throw table.Missing(LogRoles.Count);
        var (atRisk, survivors) = (Counts(LogRoles.AtRisk), Counts(LogRoles.Survivors));
        var rows = new List<Inspection>();
        for (int row = 0; row < table.RowCount; row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            if (!records.Passes(row) || records.GroupName(row) is not { } name)
            {
                records.Skip(row);
                continue;
            }

            double failed = failures[row] ?? 0;
            double working = atRisk is null ? survivors?[row] ?? 0 : atRisk.Required(row) - failed;
            if (SurvivorSigns.IsIn(table, row, records.Time!))
            {
                (failed, working) = (0, working + failed);
            }

            rows.Add(failed >= 0 && working >= 0
                ? new(name, ages.Required(row), failed, working, row)
                : throw table.Error(row, "a count is below 0, or more parts failed than were at risk."));
        }

        var series = rows.GroupBy(row => row.Component).Select(same => same.OrderBy(row => row.Age).ToList()).ToList();
        bool areRunning = atRisk is not null || (survivors is not null && series.TrueForAll(FallsByFailures));
        var meaning = records.Settings.Counts
            ?? Decide(areRunning && series.TrueForAll(IsOneCohort), atRisk is not null);
        series.ForEach(same => Add(same, meaning, areRunning && meaning != CountMeaning.OneInspection));
    }

    private static bool FallsByFailures(List<Inspection> rows) =>
        rows.Count > 2 && rows.Zip(rows.Skip(1)).All(pair => pair.First.Working == pair.Second.AtRisk);

    private static bool IsOneCohort(List<Inspection> rows) =>
        rows.Zip(rows.Skip(1)).All(pair => pair.First.Working >= pair.Second.AtRisk);

    private NumberColumn? Counts(LogRole role) =>
        reading.Take(role) is { } column ? new(table, column, NumberKind.Whole) : null;

    private CountMeaning Decide(bool isOneCohort, bool hasAtRisk)
    {
        bool areEven = Periods.AreEven(reading);
        if (isOneCohort && areEven)
        {
            return CountMeaning.PerPeriod;
        }

        var other = reading[LogRoles.AtRisk] ?? reading[LogRoles.Survivors];
        CountMeaning[] meanings = hasAtRisk && !isOneCohort ? [CountMeaning.OneInspection]
            : areEven ? [CountMeaning.PerPeriod, CountMeaning.AtAge]
            : [CountMeaning.AtAge, CountMeaning.PerPeriod];
        meanings = other is null || isOneCohort ? meanings : [.. meanings.Union([CountMeaning.OneInspection])];
        string problem = other is null
            ? $"the ages in {records.Time} are evenly spaced, so they may be inspections and not lives. "
                + "If some parts had not failed by the last, add their row."
            : $"{other.Column} counts parts beside the failures, and it is not clear when those failed. "
                + "Say so, or write failures and suspensions in separate rows, with the columns time, event and count.";
        var column = (other ?? reading[LogRoles.Count])!.Column;
        table.Ask("WHICH_COUNTS", column, problem, Array.ConvertAll(meanings, CountChoices.Of));
        return meanings[0];
    }

    /// <param name="areRunning">Whether a row's working parts go on to the next row, or else leave at its age.</param>
    private void Add(List<Inspection> rows, CountMeaning meaning, bool areRunning)
    {
        var lives = ComponentLives.In(components, rows[0].Component).Lives;
        for (int i = 0; i < rows.Count; i++)
        {
            var (_, age, failed, working, row) = rows[i];
            double since = meaning == CountMeaning.PerPeriod && i > 0 ? rows[i - 1].Age : 0;
            double leaving = working - (areRunning && i + 1 < rows.Count ? rows[i + 1].AtRisk : 0);
            if (leaving < 0)
            {
                throw table.Error(rows[i + 1].Row, "more parts are at risk than the row before left working.");
            }

            var failure = meaning == CountMeaning.AtAge
                ? new LifeRecord { FailureAge = age, Count = (long)failed }
                : new LifeRecord { FailureInterval = new() { Lower = since, Upper = age }, Count = (long)failed };
            lives.AddRange(failed > 0 ? [new(failure, row)] : []);
            var survivors = new LifeRecord { SuspensionAge = age, Count = (long)leaving };
            lives.AddRange(leaving > 0 && age != 0 ? [new(survivors, row)] : []);
        }
    }

    private sealed record Inspection(string Component, double Age, double Failed, double Working, int Row)
    {
        public double AtRisk => Failed + Working;
    }
}
