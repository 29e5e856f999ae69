namespace Reliability.Core.Lifetimes;

/// <summary>An age at which lives ended, and the parts under observation just before it. Failures go before suspensions.</summary>
internal readonly record struct RiskRow(double Age, double AtRisk, double Failures, double Suspensions);

/// <summary>The distinct ages at which lives ended, in rising order.</summary>
internal sealed class RiskTable
{
    public RiskTable(WeightedValues failures, WeightedValues suspensions, WeightedValues entries)
    {
        Cursor failed = new(failures), suspended = new(suspensions), entered = new(entries);
        var rows = new RiskRow[failures.Length + suspensions.Length];
        double atRisk = failures.Total + suspensions.Total - entries.Total;
        int count = 0;
        while ((failed.Next < suspended.Next ? failed.Next : suspended.Next) is var age && double.IsFinite(age))
        {
            atRisk += entered.Next < age ? entered.TakeUpTo(Math.BitDecrement(age)) : 0;
            var row = rows[count++] = new(age, atRisk, failed.TakeUpTo(age), suspended.TakeUpTo(age));
            atRisk -= row.Failures + row.Suspensions;
        }

        Rows = count == rows.Length ? rows : rows[..count];
    }

    public RiskRow[] Rows { get; }

    public RiskRow[] FailureRows => field ??= RowsWithFailures();

    private RiskRow[] RowsWithFailures()
    {
        int count = 0;
        foreach (var row in Rows)
        {
            count += row.Failures > 0 ? 1 : 0;
        }

        var kept = new RiskRow[count];
        for (int from = 0, to = 0; to < count; from++)
        {
            kept[to] = Rows[from];
            to += Rows[from].Failures > 0 ? 1 : 0;
        }

        return kept;
    }

    private sealed class Cursor
    {
        private readonly WeightedValues sorted;
        private int taken;

        public Cursor(WeightedValues unsorted)
        {
            sorted = unsorted.Sorted();
            Next = NextAge();
        }

        public double Next { get; private set; }

        public double TakeUpTo(double age)
        {
            double weight = 0;
            while (Next <= age)
            {
                weight += sorted.WeightAt(taken++);
                Next = NextAge();
            }

            return weight;
        }

        private double NextAge() => taken < sorted.Length ? sorted.Values[taken] : double.PositiveInfinity;
    }
}
