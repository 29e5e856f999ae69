using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>
/// The mean of min(failures, n) by each age of a grid, for one draw at a time. Every (T, N) cycle follows from it.
/// </summary>
internal sealed class FailureCounts(int ages)
{
    private readonly double[] hazards = new double[ages];
    private readonly double[] logs = new double[ages];

    // A Poisson count's recurrence: its bounded mean, P(count = n), P(count > n) and the mean of min(count, n).
    private readonly double[] bounded = new double[ages];
    private readonly double[] chance = new double[ages];
    private readonly double[] beyond = new double[ages];
    private readonly double[] sum = new double[ages];

    private RepairTable? table;
    private int reached;

    public void Load(Draw draw, double[] cumulative, double ratio)
    {
        Spans.Linear(cumulative, ratio, 0, hazards);
        table = draw.Restoration.Repair == RepairModel.Minimal ? null : RepairTable.Of(draw.Restoration, draw.Beta);
        if (table is not null)
        {
            Spans.Log(hazards, logs);
        }

        reached = int.MaxValue;
    }

    /// <summary>It is quickest when the limits are asked for in rising order.</summary>
    public void Capped(int? most, Span<double> means)
    {
        if (most == 0)
        {
            means.Clear();
        }
        else if (most > RepairTable.Failures)
        {
            // So many failures vary little for their number, and are taken to be Poisson under any repair.
            Capped(null, means);
            foreach (ref double mean in means)
            {
                mean = CappedPoisson(mean, most.Value);
            }
        }
        else if (table is not null)
        {
            Advanced(1).CopyTo(means);
            table.AddLater(most, logs, means);
        }
        else
        {
            (most is { } limit ? Advanced(limit) : hazards).CopyTo(means);
        }
    }

    private static double CappedPoisson(double mean, int most) => Math.Abs(mean - most) > 8 * Math.Sqrt(most + 20.0)
        ? Math.Min(mean, most)
        : (mean * IncompleteGamma.Both(most - 1, mean).Upper) + (most * IncompleteGamma.Both(most, mean).Lower);

    private void Restart()
    {
        Spans.Linear(hazards, 1, 0, bounded, 0, 200);
        Spans.Exp(bounded, -1, chance);
        Spans.Linear(chance, -1, 1, beyond);
        Array.Clear(sum);
        reached = 0;
    }

    private double[] Advanced(int limit)
    {
        if (limit < reached)
        {
            Restart();
        }

        while (reached < limit)
        {
            Spans.Add(beyond, 1, sum);
            Spans.Product(chance, bounded, 1.0 / ++reached, chance);
            Spans.Add(chance, -1, beyond);
        }

        return sum;
    }
}
