using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Logs;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>What the dates of a list of withdrawals say: the period that it covers, and changes of demand.</summary>
internal sealed class WithdrawalDates
{
    private readonly Table table;
    private readonly DateTime?[] dates;
    private readonly DateTime first;
    private readonly DateTime last;
    private readonly int months;

    private WithdrawalDates(Table table, Column column)
    {
        var written = new DateColumn(table, column);
        (this.table, dates) = (table, [.. Enumerable.Range(0, table.RowCount).Select(row => written[row])]);
        var sorted = dates.OfType<DateTime>().Order().ToList();
        if (sorted.Zip(sorted.Skip(1)).Where(pair => pair.Second - pair.First > StrayDates.ShortestGap).ToList()
            is [var (before, after), ..])
        {
            throw table.Error($"{column} leaps from {DateColumn.Format(before)} to {DateColumn.Format(after)}, so the "
                + "period of the list is not known. Correct the date, or give `stock_options.usage_years`.");
        }

        (first, last) = (sorted[0], sorted[^1]);
        months = WrittenMonth.Between(first, last) + 1;
        table.Uses.Use(column, "date");
    }

    /// <param name="areNeeded">Whether nothing else gives the period. Otherwise faulty dates are passed over.</param>
    public static WithdrawalDates? Find(Table table, bool areNeeded)
    {
        if (table.Uses.Free.FirstOrDefault(column => DateColumn.Fills(table, column)) is not { } column)
        {
            return null;
        }

        if (areNeeded)
        {
            return new(table, column);
        }

        WithdrawalDates? found = null;
        return table.Settings.File.Doubts.Attempt(() => found = new(table, column)) is null ? found : null;
    }

    /// <summary>The whole months from the first date to the last.</summary>
    public double YearsCovered()
    {
        table.Report.Notice("USAGE_PERIOD_FROM_DATES", $"The withdrawals are taken to cover the {Words.Number(months)} "
            + "calendar months of their dates. If the list covers more, give `stock_options.usage_years`.");
        return months / 12.0;
    }

    /// <summary>Leaves each part whose demand changed with its latest withdrawals, and their period.</summary>
    public void KeepLatest(List<(MaintainedPart Part, int Row)> rows)
    {
        var parts = rows.GroupBy(each => each.Part.Part.Component, each => (each.Part.Part, each.Row)).ToList();
        double[] years = [.. Enumerable.Range(0, months).Select(YearsIn)];
        var changes = new DemandChanges(table, parts.Count, years, NameOf);
        var hole = Hole();
        bool IsSettled((SparePart Part, int Row) each) =>
            each.Part.HasUsageYears || each.Part.HasYearlyDemand || dates[each.Row] is null;
        foreach (var same in parts.Where(same => !same.Any(IsSettled)))
        {
            var inOrder = same.OrderBy(each => dates[each.Row]).ToList();
            double[] sizes = HistoryColumns.LessReturns(inOrder.Select(each => each.Part.QuantityUsed));
            double[] totals = new double[months];
            foreach (var (each, size) in inOrder.Zip(sizes))
            {
                totals[MonthOf(each.Row)] += size;
            }

            // One job may draw its parts in several rows.
            var days = inOrder.Zip(sizes).GroupBy(each => dates[each.First.Row]!.Value.Date, each => each.Second);
            double lump = days.Sum(day => Math.Pow(day.Sum(), 2)) / sizes.Sum();
            int start = changes.Start(same.Key, totals, lump, hole?.End ?? 0);
            foreach (var ((part, row), size) in start > 0 ? inOrder.Zip(sizes) : [])
            {
                bool counts = MonthOf(row) >= start;
                (part.QuantityUsed, part.UsageYears) = (counts ? size : 0, years[start..].Sum());
                if (part.HasFailures && !counts)
                {
                    part.Failures = 0;
                }
            }
        }

        changes.Settle(hole is var (from, end) ? $"No row is dated from {NameOf(from)} to {NameOf(end - 1)}. " : "");
    }

    /// <summary>The latest long run of months with no row at all, in a list that is otherwise busy.</summary>
    private (int Start, int End)? Hole()
    {
        const int FewestMonths = 3;
        const int FewestDaysMissed = 20;
        const double SmallestShare = 0.2;
        var days = dates.OfType<DateTime>().Select(date => date.Date).Distinct().ToList();
        var busy = days.Select(day => WrittenMonth.Between(first, day)).Distinct().Order().ToList();
        bool IsLong(int length) => length >= Math.Max(FewestMonths, SmallestShare * months)
            && (double)days.Count * length / months >= FewestDaysMissed;
        var holes = busy.Zip(busy.Skip(1), (before, after) => (Start: before + 1, End: after));

        // A plant that stands still each year has several.
        return holes.Where(each => IsLong(each.End - each.Start)).ToList() is [var only] ? only : null;
    }

    private int MonthOf(int row) => WrittenMonth.Between(first, dates[row]!.Value);

    private DateTime StartOf(int month) => new DateTime(first.Year, first.Month, 1).AddMonths(month);

    private string NameOf(int month) => StartOf(month).ToString("MMMM yyyy", CultureInfo.InvariantCulture);

    // An export may begin and end within a month.
    private double YearsIn(int month)
    {
        var (start, end) = (StartOf(month), StartOf(month + 1));
        var covered = (month == months - 1 ? last.Date.AddDays(1) : end) - (month == 0 ? first.Date : start);
        return covered / (end - start) / 12;
    }
}
