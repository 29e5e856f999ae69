using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Forecasts;

/// <summary>
/// One future of a fleet whose parts are replaced when they fail, and at an age limit. Parts stay together until one
/// fails, so the work grows with the failures, and not with the parts.
/// </summary>
internal static class FleetSimulation
{
    /// <summary>
    /// Nothing when it takes more than so many steps, as under a refit that makes the lives very short.
    /// </summary>
    public static PeriodEvents? Run(
        LifeDistribution life, Cohort[] fleet, double limit, ForecastOptions options, SeededRandom random,
        int mostSteps)
    {
        var events = PeriodEvents.None(options);
        var waiting = new Stack<(Cohort Cohort, double Time)>(fleet.Select(cohort => (cohort, 0.0)));
        while (waiting.TryPop(out var next))
        {
            var (cohort, time) = next;
            double due = Math.Max(0, limit - cohort.Age), left = options.Span - time, survivors = cohort.Count;
            double rise = cohort.Rise(life, Math.Min(due, left)), chance = -Elementary.ExpM1(-rise);

            // The parts that survive between one that fails and the next are geometric in number.
            double Gap() => Math.Floor(random.NextExponential() / rise) + 1;
            for (double part = Gap(); part <= cohort.Count && --mostSteps > 0; part += Gap(), survivors--)
            {
                double lasts = cohort.TimeTo(life, -Elementary.Log1P(-chance * random.NextDouble()));
                double failure = time + double.MinNumber(lasts, Math.Min(due, left));
                events.Failures[options.PeriodOf(failure)]++;
                waiting.Push((cohort with { Age = 0, Count = 1 }, Math.Min(failure, options.Span)));
            }

            if (--mostSteps <= 0)
            {
                return null;
            }

            if (due <= left && survivors > 0)
            {
                events.Planned[options.PeriodOf(time + due)] += survivors;
                waiting.Push((cohort with { Age = 0, Count = survivors }, Math.Min(time + due, options.Span)));
            }
        }

        return events;
    }
}
