using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;

namespace Reliability.Core.Forecasts;

/// <summary>
/// The failures, replacements and cost of each period: expected under the fit, and simulated under each refit.
/// </summary>
internal sealed class FleetBudget(
    LifeDistribution life, Cohort[] fleet, double? age, ForecastOptions options, CancellationToken cancellationToken)
{
    private const double MostCycles = 500;
    private const double MostSteps = 3000;
    private const int RoughCohorts = 16;

    private readonly double limit = age ?? double.PositiveInfinity;

    public static NoAnswer TooLong => new(
        "FORECAST_TOO_LONG", $"The forecast spans over {MostCycles} lives. Shorten it, or use the long-run cost rate.");

    public bool IsTooLong =>
        options.Span > MostCycles * Math.Min(limit, fleet.Min(each => each.Stretch) * life.AgeAtServiceHazard(0.7));

    public Budget Of(Costs? costs, Refits? refits, double level, SeededRandom random)
    {
        var renewals = new FleetRenewals(life, limit, options, cancellationToken);
        var (counts, discounted) = renewals.Expect(fleet, costs?.DiscountRate ?? 0);
        var futures = refits is null ? null : Futures(refits, counts, random);
        BudgetPeriod Period(int first, int last)
        {
            Func<PeriodEvents, double> Sum(double ofFailure, double ofPlanned) => events => Enumerable
                .Range(first, last - first + 1)
                .Sum(period => (ofFailure * events.Failures[period]) + (ofPlanned * events.Planned[period]));

            Estimate Predicted(Func<PeriodEvents, double> amount)
            {
                var amounts = futures?.Select(future => future is null ? double.PositiveInfinity : amount(future));
                return new(amount(counts), amounts is null ? null : Interval.OfFutures(amounts, level, refits!.Method));
            }

            var cost = Sum(costs?.FailureReplacement ?? 0, costs?.PlannedReplacement ?? 0);
            return new(
                first * options.Period,
                options.End(last),
                Whole(Predicted(Sum(1, 0))),
                age is null ? null : Whole(Predicted(Sum(0, 1))),
                costs is null ? null : Predicted(cost),
                costs?.DiscountRate > 0 ? cost(discounted) : null);
        }

        return new(
            age,
            (long)fleet.Where(cohort => cohort.Age >= limit).Sum(cohort => cohort.Count),
            [.. Enumerable.Range(0, options.PeriodCount).Select(period => Period(period, period))],
            Period(0, options.PeriodCount - 1));
    }

    private static Estimate Whole(Estimate count) => count with { Interval = count.Interval?.Rounded() };

    /// <summary>One future for each refit; nothing for one whose failures were too many to count.</summary>
    private PeriodEvents?[] Futures(Refits refits, PeriodEvents expected, SeededRandom random)
    {
        // A life that has no formula for its quantiles takes longer to draw from.
        double cycles = 1 + (options.Span / limit), parts = fleet.Sum(cohort => cohort.Count);
        double share =
            Math.Min(1, MostSteps / expected.Failures.Sum() / (cycles + (life is LocationScaleLife ? 1 : 15)));
        if (share == 1 && fleet.Length * cycles <= MostSteps)
        {
            return Array.ConvertAll(refits.Points, point => Run(refits.Seen(point, fleet), random));
        }

        // Too large to simulate whole. What a refit expects comes from a rough solution, and chance from a part of the
        // fleet, since its spread grows with the square root of the size.
        int cohorts = (int)Math.Clamp(share * parts, 1, MostSteps / cycles);
        var part = Cohort.Representatives(fleet, cohorts, Math.Ceiling(share * parts / cohorts));
        PeriodEvents[] runs = [.. refits.Points.Select(_ => Run((life, part), random) ?? PeriodEvents.None(options))];
        var few = Cohort.Representatives(fleet, RoughCohorts, 1);
        PeriodEvents Rough((LifeDistribution Life, Cohort[] Fleet) seen) =>
            new FleetRenewals(seen.Life, limit, options, cancellationToken) { IsRough = true }
                .Expect(seen.Fleet, 0).Counts;

        PeriodEvents fitted = Rough((life, few));
        PeriodEvents[] refitted = Array.ConvertAll(refits.Points, point => Rough(refits.Seen(point, few)));
        double widening = Math.Sqrt(parts / part.Sum(cohort => cohort.Count));
        double[][] Counts(Func<PeriodEvents, double[]> kind)
        {
            double[] means = [.. kind(expected).Select((_, period) => runs.Average(run => kind(run)[period]))];
            double Count(int refit, int period)
            {
                double ratio = kind(fitted)[period] > 0 ? kind(refitted[refit])[period] / kind(fitted)[period] : 1;
                double chance = widening * Math.Sqrt(ratio) * (kind(runs[refit])[period] - means[period]);
                return (ratio * kind(expected)[period]) + chance;
            }

            return [.. runs.Select((_, refit) => means.Select((_, period) => Count(refit, period)).ToArray())];
        }

        var pairs = Counts(events => events.Failures).Zip(Counts(events => events.Planned));
        return [.. pairs.Select(pair => new PeriodEvents(pair.First, pair.Second))];
    }

    private PeriodEvents? Run((LifeDistribution Life, Cohort[] Fleet) seen, SeededRandom random)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return FleetSimulation.Run(seen.Life, seen.Fleet, limit, options, random, (int)(100 * MostSteps));
    }
}
