using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using static System.FormattableString;

namespace Reliability.Core.Forecasts;

/// <summary>
/// Works out what will become of the parts in service: the suspensions, less those that were taken out.
/// </summary>
internal sealed class LifeForecaster
{
    private const int MostPartsListed = 10_000;
    private const int MostCohortsToConvolve = 500;

    private readonly LifeSample sample;
    private readonly FittedFamily chosen;
    private readonly LifeDistribution life;
    private readonly ForecastOptions options;
    private readonly CancellationToken cancellationToken;

    // One for each record, the riskiest first.
    private readonly (Cohort Cohort, double Chance)[] parts;

    public LifeForecaster(
        LifeSample sample, FittedFamily chosen, ForecastOptions options, CancellationToken cancellation)
    {
        (this.sample, this.chosen, this.options, cancellationToken) = (sample, chosen, options, cancellation);
        life = chosen.Distribution!;
        parts =
        [
            .. from row in sample.Records.Index()
               where row.Item.IsSuspension && sample.TakenOut?[row.Index] != true
               let stretch = chosen.Model?.Stretch(chosen.Model.Point, row.Index) ?? 1
               let cohort = new Cohort(row.Index, row.Item.Lower, stretch, row.Item.Count)
               let chance = cohort.FailureChance(life, options.Span)
               orderby Math.Round(Math.Log(chance), 10) descending, cohort.Age descending
               select (cohort, chance),
        ];
    }

    /// <param name="age">That at which parts are replaced on plan, if they are.</param>
    /// <param name="level">That of the prediction intervals.</param>
    public LifeForecast Forecast(double? age, Costs? costs, double level, ulong seed)
    {
        long inService = parts.Sum(part => (long)part.Cohort.Count);
        long takenOut = sample.Count - sample.FailureCount - inService;
        if (inService == 0)
        {
            const string Message =
                "No part is in service. The records need a suspension for each part that still runs.";
            return new(options.Span, 0, takenOut, new(0, null), []) { NoBudget = new("NO_PARTS_IN_SERVICE", Message) };
        }

        Cohort[] fleet =
        [
            .. parts.Select(part => part.Cohort).GroupBy(
                cohort => (cohort.Age, cohort.Stretch),
                (_, same) => same.First() with { Count = same.Sum(each => each.Count) }),
        ];
        var random = new SeededRandom(seed);
        var refits = chosen.LogLikelihood is null ? null : Refits.Of(sample, chosen.Model!, random, cancellationToken);
        double expected = parts.Sum(part => part.Cohort.Count * part.Chance);
        var first = new Estimate(expected, refits is null ? null : FirstFailures(fleet, refits, expected, level));
        var budget = new FleetBudget(life, fleet, age, options, cancellationToken);
        RemainingLife[] listed = [.. parts.Take(MostPartsListed).Select(part => Remaining(part, age))];
        return new(options.Span, inService, takenOut, first, listed)
        {
            Budget = budget.IsTooLong ? null : budget.Of(costs, refits, level, random),
            NoBudget = budget.IsTooLong ? FleetBudget.TooLong : null,
            Notices = [.. Notices(refits)],
        };
    }

    private RemainingLife Remaining((Cohort Cohort, double Chance) part, double? age)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var cohort = part.Cohort;
        return new(cohort.Record, sample.PartNames?[cohort.Record] ?? "", cohort.Age, (long)cohort.Count, part.Chance)
        {
            TenthFailedIn = Elementary.IfFinite(cohort.TimeTo(life, -Math.Log(0.9))),
            HalfFailedIn = Elementary.IfFinite(cohort.TimeTo(life, Math.Log(2))),
            MeanRemaining = Elementary.IfFinite(cohort.MeanRemaining(life)),
            DueIn = age is { } limit ? Math.Max(0, limit - cohort.Age) : null,
        };
    }

    private Interval FirstFailures(Cohort[] fleet, Refits refits, double expected, double level)
    {
        // Representatives stand for a long list. Their chances are scaled so that the fit's own mean stays exact.
        double count = fleet.Sum(cohort => cohort.Count), scale = 1;
        if (fleet.Length > MostCohortsToConvolve)
        {
            fleet = Cohort.Representatives(fleet, MostCohortsToConvolve, Math.Ceiling(count / MostCohortsToConvolve));
            double theirs = fleet.Sum(cohort => cohort.Count * cohort.FailureChance(life, options.Span));
            scale = theirs > 0 ? expected / theirs : 1;
        }

        FailureCount Under(double[] point)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (refitted, seen) = refits.Seen(point, fleet);
            double Chance(Cohort cohort) => double.MinNumber(1, scale * cohort.FailureChance(refitted, options.Span));
            return new(Array.ConvertAll(seen, cohort => (cohort.Count, Chance(cohort))));
        }

        var mixed = Array.ConvertAll(refits.Points, Under);
        double Quantile(double share) => FailureCount.Quantile(mixed, share, count);
        return new(Quantile((1 - level) / 2), Quantile((1 + level) / 2), level, refits.Method);
    }

    private IEnumerable<Notice> Notices(Refits? refits)
    {
        if (parts.Max(part => (part.Cohort.Age + options.Span) / part.Cohort.Stretch) > chosen.Sample.GreatestAge)
        {
            yield return new(
                "FORECAST_BEYOND_DATA",
                "The forecast takes some parts past the oldest age in the data, where it rests on the family.");
        }

        if (refits is null)
        {
            yield return new(
                "NO_PREDICTION_INTERVALS",
                "Prediction intervals need a maximum-likelihood fit to at least one failure.");
        }

        if (parts.Length > MostPartsListed)
        {
            yield return new("PARTS_LEFT_OFF", Invariant(
                $"The {MostPartsListed:N0} riskiest of {parts.Length:N0} records are listed. Totals count all."));
        }
    }
}
