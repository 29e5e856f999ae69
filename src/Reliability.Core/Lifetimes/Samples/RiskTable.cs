namespace Reliability.Core.Lifetimes;

/// <summary>An age at which lives ended, and the parts under observation just before it. Failures go before suspensions.</summary>
internal readonly record struct RiskRow(double Age, double AtRisk, double Failures, double Suspensions);

/// <summary>The distinct ages at which lives ended, in rising order.</summary>
internal sealed class RiskTable
{
    public RiskTable(WeightedValues failures, WeightedValues suspensions, WeightedValues entries)
    {
        Cursor failed = new(failures), suspended = new(suspensions), entered = new(entries);
        var rows = new List<RiskRow>(failures.Length + suspensions.Length);
        double atRisk = failures.Total + suspensions.Total - entries.Total;
        while (Math.Min(failed.Next, suspended.Next) is var age && double.IsFinite(age))
        {
            atRisk += entered.TakeUpTo(Math.BitDecrement(age));
            var row = new RiskRow(age, atRisk, failed.TakeUpTo(age), suspended.TakeUpTo(age));
            rows.Add(row);
            atRisk -= row.Failures + row.Suspensions;
        }

        Rows = rows;
    }

    public IReadOnlyList<RiskRow> Rows { get; }

    public IEnumerable<RiskRow> FailureRows => Rows.Where(row => row.Failures > 0);

    private sealed class Cursor(WeightedValues unsorted)
    {
        private readonly WeightedValues sorted = unsorted.Sorted();
        private int taken;

        public double Next => taken < sorted.Length ? sorted.Values[taken] : double.PositiveInfinity;

        public double TakeUpTo(double age)
        {
            double weight = 0;
            while (Next <= age)
            {
                weight += sorted.WeightAt(taken++);
            }

            return weight;
        }
    }
}
