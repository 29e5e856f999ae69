using System.Numerics.Tensors;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Forecasts;

/// <summary>The failures and planned replacements of each period.</summary>
internal sealed record PeriodEvents(double[] Failures, double[] Planned)
{
    public static PeriodEvents None(ForecastOptions options) =>
        new(new double[options.PeriodCount], new double[options.PeriodCount]);
}

/// <summary>
/// The events to expect of a fleet whose parts are replaced when they fail, and at an age limit. The parts that never
/// fail come due in waves, at times that are kept exact. The rest solves one renewal equation for the whole fleet, on a
/// grid that has the age limit as a node.
/// </summary>
/// <param name="limit">Infinite when parts run to failure.</param>
internal sealed class FleetRenewals(
    LifeDistribution life, double limit, ForecastOptions options, CancellationToken cancellationToken)
{
    private const int LeastSteps = 2048;
    private const int MostSteps = 16_384;
    private const int MostAges = 1000;
    private const int MostStretches = 48;

    /// <summary>
    /// Whether a grid 32 times as coarse will do, as it does to compare one set of parameters with another.
    /// </summary>
    public bool IsRough { get; init; }

    /// <summary>The counts, and the same with each event discounted from its own time.</summary>
    public (PeriodEvents Counts, PeriodEvents Discounted) Expect(IReadOnlyList<Cohort> fleet, double discountRate)
    {
        var (counts, discounted) = (PeriodEvents.None(options), PeriodEvents.None(options));
        foreach (var cohort in fleet)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double due = Due(cohort), wave = Wave(cohort), kept = Math.Exp(-cohort.Hazard(life, limit));
            for (int cycle = 0; due + (cycle * limit) <= options.Span && wave > 1e-15; cycle++, wave *= kept)
            {
                double time = due + (cycle * limit);
                counts.Planned[options.PeriodOf(time)] += wave;
                discounted.Planned[options.PeriodOf(time)] += wave * Math.Exp(-discountRate * time);
            }
        }

        var alike = Spread(fleet, MostStretches, each => each.Stretch, (each, at) => each with { Stretch = at })
            .GroupBy(cohort => cohort.Stretch).ToList();
        foreach (var group in alike)
        {
            int ages = Math.Max(60, MostAges / alike.Count);
            var merged = Spread([.. group], ages, each => each.Age, (each, at) => each with { Age = at })
                .GroupBy(cohort => cohort.Age, (_, same) => same.First() with { Count = same.Sum(each => each.Count) });
            double step = Step(group.Key);
            var (failures, planned) = Solve([.. merged], step);
            AddToPeriods(failures, step, 0, counts.Failures);
            AddToPeriods(planned, step, 0, counts.Planned);
            AddToPeriods(failures, step, discountRate, discounted.Failures);
            AddToPeriods(planned, step, discountRate, discounted.Planned);
        }

        return (counts, discounted);
    }

    /// <summary>Where a value takes too many values, each cohort is shared between the two nearest of a few.</summary>
    private static IEnumerable<Cohort> Spread(
        IReadOnlyList<Cohort> cohorts, int most, Func<Cohort, double> value, Func<Cohort, double, Cohort> moved)
    {
        double[] distinct = [.. cohorts.Select(value).Distinct().Order()];
        if (distinct.Length <= 2 * most)
        {
            return cohorts;
        }

        // Some are evenly spaced, and some follow the crowd.
        var even = Enumerable.Range(1, most - 1).Select(at => double.Lerp(distinct[0], distinct[^1], 1.0 * at / most));
        var crowded = Enumerable.Range(0, most + 1).Select(at => distinct[(int)((distinct.Length - 1L) * at / most)]);
        double[] nodes = [.. even.Union(crowded).Order()];
        return cohorts.SelectMany(cohort =>
        {
            int found = Array.BinarySearch(nodes, value(cohort)), above = found < 0 ? ~found : Math.Max(1, found);
            double share = (value(cohort) - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
            return new[]
            {
                moved(cohort, nodes[above - 1]) with { Count = cohort.Count * (1 - share) },
                moved(cohort, nodes[above]) with { Count = cohort.Count * share },
            };
        });
    }

    private double Due(Cohort cohort) => Math.Max(0, limit - cohort.Age);

    /// <summary>The parts of a cohort that last until they are due.</summary>
    private double Wave(Cohort cohort) =>
        Due(cohort) <= options.Span ? cohort.Count * Math.Exp(-cohort.Rise(life, Due(cohort))) : 0;

    private double Step(double stretch)
    {
        double spread = stretch * life.Parts.Min(part => part.AgeAtServiceHazard(1.4) - part.AgeAtServiceHazard(0.3));
        double wanted = Math.Max(32.0 * options.PeriodCount, 64 * options.Span / double.MinNumber(spread, limit));
        double step = (IsRough ? 32 : 1) * options.Span / Math.Clamp(wanted, LeastSteps, MostSteps);
        return limit <= options.Span ? limit / Math.Ceiling(limit / step) : step;
    }

    /// <summary>
    /// The failures in each step, and the planned replacements of parts that were fitted after one. With K the parts so
    /// fitted, failures = source + ∫ F(min(t − x, T)) dK(x), and K(t) = failures(t) + R(T)·K(t − T).
    /// </summary>
    private (double[] Failures, double[] Planned) Solve(Cohort[] cohorts, double step)
    {
        int steps = (int)Math.Ceiling(options.Span / step);
        int cycle = limit <= options.Span ? (int)Math.Round(limit / step) : steps + 1;
        var fresh = cohorts[0] with { Age = 0 };
        double kept = cycle > steps ? 0 : Math.Exp(-fresh.Rise(life, limit));
        double[] source = Source(cohorts, step, steps, cycle, kept), reversed = new double[steps];
        for (int i = 0; i < steps; i++)
        {
            reversed[steps - 1 - i] = i < cycle ? MeanFailed(fresh, i * step, step) : 1 - kept;
        }

        double[] failures = new double[steps], planned = new double[steps], fitted = new double[steps];
        double total = 0;
        for (int i = 0; i < steps; i++)
        {
            planned[i] = i < cycle ? 0 : kept * fitted[i - cycle];
            double earlier = i == 0
                ? 0
                : TensorPrimitives.Dot<double>(fitted.AsSpan(0, i), reversed.AsSpan(steps - 1 - i, i));
            failures[i] = (source[i + 1] - total + earlier + (planned[i] * reversed[^1])) / (1 - reversed[^1]);
            fitted[i] = failures[i] + planned[i];
            total += failures[i];
        }

        return (failures, planned);
    }

    /// <summary>The failures by each node of the parts now in service, and of those fitted in their waves.</summary>
    private double[] Source(Cohort[] cohorts, double step, int steps, int cycle, double kept)
    {
        double[] present = new double[steps + 1], later = new double[steps + 1];
        int last = Math.Min(steps, 2 * cycle);
        foreach (var cohort in cohorts)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double due = Due(cohort), wave = Wave(cohort), beforeDue = wave > 0 ? cohort.Count - wave : 0;
            var fresh = cohort with { Age = 0 };
            for (int node = 1; node <= last; node++)
            {
                double time = node * step;
                bool isPast = time > due && wave > 0;
                present[node] += isPast ? beforeDue : cohort.Count * cohort.FailureChance(life, Math.Min(time, due));
                later[node] += isPast ? wave * fresh.FailureChance(life, Math.Min(time - due, limit)) : 0;
            }
        }

        present.AsSpan(last).Fill(present[last]);
        later.AsSpan(last).Fill(later[last]);
        for (int node = cycle; node <= steps; node++)
        {
            later[node] += kept * later[node - cycle];
        }

        TensorPrimitives.Add(present, later, present);
        return present;
    }

    /// <summary>The mean of F over a step. Rounding must not take it outside its values at the ends.</summary>
    private double MeanFailed(Cohort fresh, double from, double step)
    {
        double served =
            life.Service((from + step) / fresh.Stretch) - (from == 0 ? 0 : life.Service(from / fresh.Stretch));
        double mean = 1 - (served * fresh.Stretch / step);
        return Math.Min(Math.Max(mean, fresh.FailureChance(life, from)), fresh.FailureChance(life, from + step));
    }

    /// <summary>Shares each step's events among the periods that it overlaps.</summary>
    private void AddToPeriods(double[] events, double step, double discountRate, double[] periods)
    {
        for (int i = 0, period = 0; period < periods.Length && i < events.Length;)
        {
            double from = Math.Max(i * step, period * options.Period);
            double to = Math.Min((i + 1) * step, options.End(period));
            periods[period] += Math.Max(0, events[i] * (to - from) / step) * Math.Exp(-discountRate * (from + to) / 2);
            (i, period) = (i + 1) * step < options.End(period) ? (i + 1, period) : (i, period + 1);
        }
    }
}
