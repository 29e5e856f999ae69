using MathNet.Numerics.Distributions;
using Reliability.Core.Forecasts;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Spares;

namespace Reliability.Core.Schedules;

/// <summary>Simulated futures of what is uncertain in one component's budget, each under one plausible life.</summary>
internal sealed class ComponentFutures(Upkeep upkeep, IReadOnlyList<Position> positions, ForecastOptions span)
{
    // A component with more events in one future is simulated in part.
    private const double MostEvents = 1000;

    // A plausible life may be far shorter than the fitted one.
    private const int MostFailuresOfOnePart = 100_000;

    private const double MostLossesToCount = 100;

    /// <summary>About how many lives one future draws, were all the parts simulated.</summary>
    private double AllEvents => positions.Sum(position => position.Place.Units * EventsOfOne(position));

    /// <summary>About how many lives one future draws.</summary>
    public double Events
    {
        get
        {
            double share = Math.Min(1, MostEvents / AllEvents);
            return positions.Sum(position => Math.Ceiling(share * position.Place.Units) * EventsOfOne(position));
        }
    }

    public Ledger Simulate(ComponentBudget expected, int futures, ulong seed, CancellationToken cancellation)
    {
        // A seed of its own keeps a component's futures the same whatever else the plant holds.
        var random = new SeededRandom(
            Names.Key(upkeep.Part.Component).Aggregate(seed, (hash, letter) => (hash ^ letter) * 0x100000001B3));
        var ledger = new Ledger(span.PeriodCount, futures);
        var plausible = upkeep.Life?.Plausible?.Invoke(random);
        double share = Math.Min(1, MostEvents / AllEvents);
        var failing = positions.Where(each => upkeep.Life is not null && each.Replacement?.Remedy.HidesFailures != true)
            .Select(position => (Position: position, Drawn: Math.Ceiling(share * position.Place.Units))).ToList();
        for (int future = 0; future < futures; future++)
        {
            cancellation.ThrowIfCancellationRequested();
            var life = plausible?[random.Next(plausible.Count)] ?? upkeep.Life?.Distribution;
            foreach (var (position, drawn) in failing)
            {
                // Chance grows with the root of the number of parts. The doubt about a life grows with the number.
                double weight = Math.Pow(position.Place.Units / drawn, plausible is null ? 0.5 : 1);
                for (int part = 0; part < drawn; part++)
                {
                    Follow(life!, position, random, ledger, future, weight);
                }
            }

            for (int year = 0; year < span.PeriodCount && expected.Losses > 0; year++)
            {
                double losses = Count(Amounts.DaysInYear * expected.Losses, random);
                ledger[Measure.Cost, future][year] += upkeep.Prices.Loss * losses;
            }
        }

        if (share < 1)
        {
            ledger.CentreOn(expected.Uncertain);
        }

        return ledger;
    }

    private static double Count(double mean, SeededRandom random) => mean > MostLossesToCount
        ? Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean)))
        : Poisson.Sample(random, mean);

    private double EventsOfOne(Position position) => upkeep.Life is { } life
        ? 1 + (span.Span / life.Mean) + (span.Span / position.Replacement?.Timing.Days ?? 0)
        : 0;

    /// <summary>Follows one part and its successors. Times are in the unit of the lives.</summary>
    private void Follow(
        LifeDistribution life, Position position, SeededRandom random, Ledger ledger, int future, double weight)
    {
        var job = position.Replacement;
        double scale = upkeep.Life!.UnitsPerDay, end = scale * span.Span * (1 + 1e-12);
        double interval = scale * job?.Timing.Days ?? double.PositiveInfinity;
        double time = 0, age = scale * position.Age, due = scale * job?.DayOf(0) ?? double.PositiveInfinity;
        double inOneInterval = job is null ? 0 : life.ServiceHazard(interval);
        bool isWholeInterval = false;
        for (int failures = 0; failures < MostFailuresOfOnePart;)
        {
            var part = new Cohort(0, age, 1, 1);
            double drawn = random.NextExponential(), left = Math.Min(due, end) - time;
            if (drawn < (isWholeInterval && due <= end ? inOneInterval : part.Rise(life, Math.Max(0, left))))
            {
                time += double.MinNumber(part.TimeTo(life, drawn), left);
                var (kind, price) = position.Caught > 0 && random.NextDouble() < position.Caught
                    ? (Measure.Found, upkeep.Prices.Found)
                    : (Measure.Failures, upkeep.Prices.Failure);
                ledger.Enter(kind, future, span.PeriodOf(time / scale), weight, upkeep, price);
                isWholeInterval = job is { Remedy.ByAge: true };
                due = isWholeInterval ? time + interval : due;
                failures++;
            }
            else if (due <= end)
            {
                if (job!.Remedy.ByAge)
                {
                    ledger.Enter(
                        Measure.Planned, future, span.PeriodOf(due / scale), weight, upkeep, job.Remedy.VisitCost);
                }

                (time, due, isWholeInterval) = (due, due + interval, true);
            }
            else
            {
                return;
            }

            age = 0;
        }
    }
}
