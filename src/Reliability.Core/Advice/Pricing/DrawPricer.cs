using System.Runtime.CompilerServices;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>All of a policy but its age.</summary>
/// <param name="IsBlock">Whether a failed part is replaced without starting the cycle anew.</param>
internal readonly record struct PolicyKind(int? Limit, bool IsBlock = false)
{
    public const int ForEver = int.MaxValue;

    public static PolicyKind AtFirstFailure => new(1);

    /// <summary>Those before each replacement. With any, the policy's age is the interval between them.</summary>
    public int Overhauls { get; init; }
}

/// <summary>A draw on a grid of ages, for one system or for a part.</summary>
/// <param name="Ratios">What multiplies its hazard. Of several, each replacement takes one at random.</param>
internal sealed record Prospect(Draw Draw, double[] Cumulative, double[] Ratios);

/// <summary>The cycles of one prospect at a time, at every place of a grid. One caller at a time may use it.</summary>
internal sealed class DrawPricer(AgeGrid grid)
{
    private readonly List<FailureCounts> counts = [];
    private readonly double[] before = new double[grid.Never];
    private readonly double[] upTo = new double[grid.Never];
    private readonly double[] scratch = new double[grid.Never];
    private readonly double[] repairs = new double[grid.Never + 1];
    private readonly double[] planned = new double[grid.Never + 1];
    private readonly double[] atFailure = new double[grid.Never + 1];
    private readonly double[] times = new double[grid.Never + 1];
    private readonly Dictionary<double, Discounting> discounts = [];

    private Restoration restoration;
    private double[][]? underOverhauls;
    private int loaded;

    public void Load(Prospect prospect)
    {
        (loaded, restoration, underOverhauls) = (prospect.Ratios.Length, prospect.Draw.Restoration, null);
        for (int index = 0; index < loaded; index++)
        {
            if (index == counts.Count)
            {
                counts.Add(new(grid.Never));
            }

            counts[index].Load(prospect.Draw, prospect.Cumulative, prospect.Ratios[index]);
        }
    }

    /// <summary>The mean failures by each age, when nothing is replaced.</summary>
    public double[] Failures()
    {
        Capped(null, upTo);
        return upTo;
    }

    /// <summary>Writes the tariff's rate at every place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(PolicyKind kind, in Tariff tariff, Span<double> rates)
    {
        Follow(kind, tariff);
        var (charges, delays) = (tariff.Charges, tariff.DiscountedDowntime);
        void Add(in Weights weights, Span<double> sums)
        {
            Spans.Add(repairs, weights.Repair, sums);
            Spans.Add(planned, weights.Planned, sums);
            Spans.Add(atFailure, weights.AtFailure, sums);
        }

        rates.Clear();
        Add(charges, rates);
        Add(delays, times);
        double[] lengths = times;
        for (int at = 0; at < rates.Length; at++)
        {
            rates[at] /= lengths[at];
        }
    }

    /// <summary>The cycle at a place, with its events discounted as the tariff says.</summary>
    public Cycle At(PolicyKind kind, in Tariff tariff, double place)
    {
        Follow(kind, tariff);
        double At(double[] values) => grid.Between(values, place);
        return new(At(repairs), At(planned), At(atFailure), At(times), 0);
    }

    private void Capped(int? most, double[] means)
    {
        counts[0].Capped(most, means);
        for (int index = 1; index < loaded; index++)
        {
            counts[index].Capped(most, scratch);
            Spans.Linear(means, index / (index + 1.0), 0, means);
            Spans.Add(scratch, 1.0 / (index + 1), means);
        }
    }

    // With no age limit, the last cycle is cut at the grid's end and its planned replacement is not charged.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(PolicyKind kind, in Tariff tariff)
    {
        if (kind.Overhauls > 0)
        {
            FollowSchedule(kind.Overhauls);
            return;
        }

        if (kind.IsBlock)
        {
            Follow(PolicyKind.AtFirstFailure, tariff);
            BlockRenewals.Fill(grid.Ages.Values, upTo, before);
        }
        else
        {
            Capped(kind.Limit - 1, before);
        }

        if (kind.Limit is not null)
        {
            Capped(kind.Limit, upTo);
        }

        var (atAge, inStep, spans) = tariff.DiscountRate * tariff.Downtime.Repair > 0
            ? Delayed(tariff)
            : Discounts(tariff.DiscountRate);
        double[] earlier = before, last = kind.Limit is null ? before : upTo;
        double[] counted = kind.IsBlock ? atFailure : repairs, ending = kind.IsBlock ? repairs : atFailure;
        double repaired = 0, failed = 0, time = 0, count = 0, ended = 0;
        for (int at = 0; at < earlier.Length; at++)
        {
            double now = last[at] - earlier[at];
            counted[at] = repaired += inStep[at] * (earlier[at] - count);
            ending[at] = failed += inStep[at] * (now - ended);
            times[at] = time += spans[at] * (1 - (0.5 * (now + ended)));
            planned[at] = atAge[at] * (1 - now);
            (count, ended) = (earlier[at], now);
        }

        if (!kind.IsBlock)
        {
            (repairs[^1], planned[^1], atFailure[^1], times[^1]) = (repaired, 0, failed, time);
        }
    }

    // No such cycle ends at a failure, so the overhauls are counted in that place, where the tariff charges for them.
    private void FollowSchedule(int overhauls)
    {
        double[][] totals = underOverhauls ??= ScheduleFailures.Of(grid.Ages, Failures(), restoration);
        for (int place = 0; place <= grid.Never; place++)
        {
            int at = Math.Min(place, grid.Never - 1);
            double interval = grid.Ages.Values[at] * grid.Unit;
            (repairs[place], planned[place], atFailure[place], times[place]) = overhauls == PolicyKind.ForEver
                ? (totals[^1][at] - totals[^2][at], 0, 1, interval)
                : (totals[overhauls][at], 1, overhauls, (overhauls + 1) * interval);
        }
    }

    // Repairs that take time put off all that follows them.
    private Discounting Delayed(in Tariff tariff)
    {
        var (atAge, inStep, spans) = Discounts(tariff.DiscountRate);
        double lost = tariff.DiscountRate * tariff.DiscountedDowntime.Repair;
        double Within(double value, int at) => value * Math.Exp(-lost * (before[at] + before[Math.Max(0, at - 1)]) / 2);
        return new(
            [.. atAge.Select((value, at) => value * Math.Exp(-lost * before[at]))],
            [.. inStep.Select(Within)],
            [.. spans.Select(Within)]);
    }

    private Discounting Discounts(double rate)
    {
        if (discounts.TryGetValue(rate, out var known))
        {
            return known;
        }

        double[] ages = [0, .. grid.Ages.Values.Select(age => age * grid.Unit)];
        double[] widths = [.. ages.Zip(ages[1..], (start, end) => end - start)];
        double[] atAge = [.. ages.Select(age => Math.Exp(-Math.Min(200, rate * age)))];
        double Mean(double width, int at) =>
            rate * width < 1e-9 ? atAge[at] : atAge[at] * (1 - Math.Exp(-rate * width)) / (rate * width);
        double[] inStep = [.. widths.Select(Mean)];
        return discounts[rate] = new(atAge[1..], inStep, [.. inStep.Select((share, at) => widths[at] * share)]);
    }

    /// <summary>What an event counts at each age and in the step before it, and what the step's time counts.</summary>
    private sealed record Discounting(double[] AtAge, double[] InStep, double[] Time);
}
