using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>Ages (lower, upper] within which the share failed rises. How it rises there is unknown.</summary>
internal sealed record TurnbullStep(double Lower, double Upper, double FailedBefore, double Failed);

/// <summary>The share failed by each age, with no family assumed, from records of any kind (Turnbull, 1976).</summary>
internal static class Turnbull
{
    public static List<TurnbullStep> Of(LifeSample sample, CancellationToken cancellationToken)
    {
        // An exact age t is the interval (t − ε, t].
        FailureSpan[] failures =
        [
            .. sample.Spans.Select(span => span with { Lower = Math.Max(0, span.Lower) }),
            .. sample.Failures.Values.Zip(
                sample.Failures.AllWeights(), (age, weight) => new FailureSpan(Math.BitDecrement(age), age, weight)),
        ];
        var (lowers, uppers) = Cells(sample, failures);
        int CellsUpTo(double age) => Array.BinarySearch(uppers, age) is var found && found < 0 ? ~found : found + 1;

        // The parts that were seen to outlive each cell, and the runs of cells that the others failed in.
        double[] outlived = new double[uppers.Length + 1];
        List<CellRun> runs = [];
        foreach (var span in failures)
        {
            runs.Add(new(CellsUpTo(span.Lower), CellsUpTo(span.Upper), span.Weight));
            outlived[runs[^1].From] += span.Weight;
        }

        foreach (var (ages, sign) in new[] { (sample.Suspensions, 1), (sample.Entries, -1) })
        {
            for (int i = 0; i < ages.Length; i++)
            {
                outlived[CellsUpTo(ages.Values[i])] += sign * ages.WeightAt(i);
            }
        }

        for (int cell = uppers.Length - 1; cell > 0; cell--)
        {
            outlived[cell] += outlived[cell + 1];
        }

        double[] rises = HazardRises.Of(outlived[1..], runs, cancellationToken);
        List<TurnbullStep> steps = [];
        double hazard = 0;
        for (int cell = 0; cell < rises.Length && double.IsFinite(hazard); cell++)
        {
            if (rises[cell] > 1e-13)
            {
                double lower = Math.BitIncrement(lowers[cell]) == uppers[cell] ? uppers[cell] : lowers[cell];
                hazard += rises[cell];
                steps.Add(
                    new(lower, uppers[cell], steps.Count == 0 ? 0 : steps[^1].Failed, -Elementary.ExpM1(-hazard)));
            }
        }

        return steps;
    }

    /// <summary>Each left end that a right end directly follows. At a tie the right end comes first.</summary>
    private static (double[] Lowers, double[] Uppers) Cells(LifeSample sample, FailureSpan[] failures)
    {
        double[] lefts = [.. failures.Select(span => span.Lower), .. sample.Suspensions.Values];
        double[] rights = [.. failures.Select(span => span.Upper), .. sample.Entries.Values];
        Array.Sort(lefts);
        Array.Sort(rights);
        List<double> lowers = [], uppers = [];
        int passed = 0;
        foreach (double right in rights)
        {
            int before = passed;
            while (passed < lefts.Length && lefts[passed] < right)
            {
                passed++;
            }

            if (passed > before)
            {
                lowers.Add(lefts[passed - 1]);
                uppers.Add(right);
            }
        }

        return ([.. lowers], [.. uppers]);
    }
}
