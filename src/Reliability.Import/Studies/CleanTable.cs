using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Records;
using Reliability.V1;

namespace Reliability.Import.Studies;

/// <summary>Records in the clean layout, which reads back to the same records with no options.</summary>
/// <param name="Rows">Each cell is a name or word (a string), a <see cref="CleanNumber"/>, or null for empty.</param>
internal sealed record CleanTable(
    IReadOnlyList<string> Header, IEnumerable<object?[]> Rows, TimeUnit Unit, IReadOnlyList<FileAccount> Accounts)
{
    public static CleanTable Of(ImportedHistories histories)
    {
        FileAccount[] accounts = [histories.Account, .. histories.OtherAccounts];
        var periods = histories.Groups.SelectMany(group => group.Systems.SelectMany(
            system => system.PeriodCounts.Select(period => (Group: group.Name, system.Name, Period: period))));
        if (periods.Any())
        {
            return Build(periods, histories.Unit, accounts, [
                ("group", row => Name(row.Group)),
                ("system", row => Name(row.Name)),
                ("lower", row => row.Period.Lower),
                (TimeHeader(histories.Unit, "upper"), row => row.Period.Upper),
                ("count", row => (double)row.Period.Count)]);
        }

        var events = histories.Groups.SelectMany(group => group.Systems.SelectMany(system =>
            Events(system).Select(at => (Group: group.Name, system.Name, at.Age, at.Event, system.Factors))));
        var factors = histories.Groups[0].Systems[0].Factors;
        return Build(events, histories.Unit, accounts, [
            ("group", row => Name(row.Group)),
            ("system", row => Name(row.Name)),
            (TimeHeader(histories.Unit), row => row.Age),
            ("event", row => row.Event),
            .. factors.Select((factor, index) => Column(events, factor.Factor, row => Cell(row.Factors[index])))]);
    }

    public static CleanTable Of(ImportedLives lives)
    {
        var records = lives.Components.SelectMany(component => component.Records.Select(record => (component.Name, Life: record)));
        var hasTimes = records.Any(row => row.Life.FailureInterval is null);
        return Build(records, lives.Unit, [lives.Account, .. lives.OtherAccounts], [
            ("component", row => Name(row.Name)),
            (TimeHeader(lives.Unit), row => row.Life.HasFailureAge ? row.Life.FailureAge : row.Life.HasSuspensionAge ? row.Life.SuspensionAge : null),
            ("event", row => row.Life.HasSuspensionAge ? "suspension" : "failure"),
            ("count", row => row.Life.HasCount ? (double)row.Life.Count : null),
            ("entry", row => row.Life.EntryAge != 0 ? row.Life.EntryAge : null),
            ("lower", row => row.Life.FailureInterval?.Lower),
            (hasTimes ? "upper" : TimeHeader(lives.Unit, "upper"), row => row.Life.FailureInterval?.Upper),
            ("mode", row => Name(row.Life.Mode)),
            .. records.Take(1).SelectMany(row => row.Life.Factors.Select(FactorColumn))]);

        static (string, Func<(string Name, LifeRecord Life), object?>) FactorColumn(FactorValue first, int index) =>
            (first.Factor, row => Cell(row.Life.Factors[index]));
    }

    private static object Cell(FactorValue value) => value.HasNumber ? value.Number : value.Level;

    // The rows only name the type of a row.
    private static (string, Func<T, object?>) Column<T>(IEnumerable<T> _, string header, Func<T, object?> cell) =>
        (header, cell);

    private static string? Name(string name) => name.Length > 0 ? name : null;

    private static string TimeHeader(TimeUnit unit, string name = "time") => unit == TimeUnit.Hour ? name : $"{name}_{unit.Plural}";

    private static IEnumerable<(double Age, string Event)> Events(SystemHistory system)
    {
        // At one age, a failure belongs to the window that ends there, not to one that starts there.
        var failures = system.FailureAges.Select(age => (Age: age, Event: "failure"));
        var ends = system.Windows.Where(window => window.HasEnd).Select(window => (Age: window.End, Event: "end"));
        var starts = system.Windows.Where((window, index) => index > 0 || window.Start != 0).Select(window => (Age: window.Start, Event: "start"));
        var overhauls = system.OverhaulAges.Select(age => (Age: age, Event: "overhaul"));
        return failures.Concat(overhauls).Concat(ends).Concat(starts).OrderBy(at => at.Age);
    }

    // Columns with nothing in them are left out.
    private static CleanTable Build<T>(
        IEnumerable<T> rows, TimeUnit unit, FileAccount[] accounts, (string Header, Func<T, object?> Cell)[] columns)
    {
        // The rows are walked several times, which costs less than a list of millions.
        var filled = Array.FindAll(columns, column => rows.Any(row => column.Cell(row) is not null));
        static bool ShowsPoint(object? cell) =>
            cell is double value && !double.IsInteger(value) && WrittenNumber.Parse(Digits(value))?.Proves is not null;
        bool showsPoint = rows.Any(row => Array.Exists(filled, column => ShowsPoint(column.Cell(row))));
        CleanNumber Number(string digits) =>
            new(!showsPoint && WrittenNumber.Parse(digits) is { IsAmbiguous: true } ? $"{digits}0" : digits);
        object? Clean(object? cell) => cell is double value ? Number(Digits(value)) : cell;
        var cells = rows.Select(row => Array.ConvertAll(filled, column => Clean(column.Cell(row))));
        return new([.. filled.Select(column => column.Header)], cells, unit, accounts);
    }

    private static string Digits(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}

/// <summary>A number at full precision. Where nothing else in the table shows a decimal point, 3.072 is written 3.0720.</summary>
internal sealed record CleanNumber(string Digits);
