using Reliability.Core.Forecasts;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Spares;

namespace Reliability.Core.Schedules;

/// <summary>What one component is expected to take in each year, from its parts' present ages.</summary>
internal sealed class ComponentBudget
{
    private const double Year = Amounts.DaysInYear;
    private const int Months = 12;

    // Beyond so many lives the present ages no longer matter, and the renewal equation's grid would be too coarse.
    private const double MostLives = 1000;

    private readonly Upkeep upkeep;
    private readonly ForecastOptions span;
    private readonly double discountRate;

    /// <param name="span">In days.</param>
    /// <param name="discountRate">For a day.</param>
    public ComponentBudget(
        Upkeep upkeep, IReadOnlyList<Position> positions, ForecastOptions span, double discountRate, Work work)
    {
        (this.upkeep, this.span, this.discountRate) = (upkeep, span, discountRate);
        (Certain, Uncertain) = (new(span.PeriodCount), new(span.PeriodCount));
        (Inspections, PresentValues) = (new double[span.PeriodCount], new double[span.PeriodCount]);
        Losses = positions.Sum(LossesOf);
        foreach (var job in positions.SelectMany(position => position.Jobs).Where(job => !job.Remedy.ByAge))
        {
            AddVisits(job);
        }

        for (int year = 0; year < span.PeriodCount; year++)
        {
            Uncertain[Measure.Cost][year] += Year * Losses * upkeep.Prices.Loss;
            PresentValues[year] += Losses * upkeep.Prices.Loss * DiscountedDays(year);
        }

        if (upkeep.Life is not { } life)
        {
            return;
        }

        var failing = positions.Where(position => position.Replacement?.Remedy.HidesFailures != true);
        foreach (var alike in failing.GroupBy(each => (each.Replacement?.Timing, each.Caught)))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (alike.Key.Timing is { Remedy.ByAge: false })
            {
                alike.ToList().ForEach(position => AddBlocks(life, position));
            }
            else
            {
                AddRenewals(life, [.. alike], work);
            }
        }
    }

    /// <summary>The work that keeps its days whatever fails.</summary>
    public Ledger Certain { get; }

    public Ledger Uncertain { get; }

    public double[] Inspections { get; }

    /// <summary>The demands a day that find a hidden function failed.</summary>
    public double Losses { get; }

    public double[] PresentValues { get; }

    private static double LossesOf(Position position) =>
        position.Place.Units * position.Jobs.Sum(job => job.Remedy.Losses(job.Timing.Days));

    private double DiscountedDays(int year) => discountRate == 0
        ? Year
        : Math.Exp(-discountRate * year * Year) * -Elementary.ExpM1(-discountRate * Year) / discountRate;

    private void AddVisits(Job job)
    {
        double units = job.Place.Units, price = job.Remedy.VisitCost;
        foreach (double day in job.DaysUpTo(span.Span))
        {
            int year = span.PeriodOf(day);
            PresentValues[year] += units * price * Math.Exp(-discountRate * day);
            if (job.Remedy.Replaces)
            {
                Certain.Enter(Measure.Planned, 0, year, units, upkeep, price);
            }
            else
            {
                Inspections[year] += units;
                Certain[Measure.Cost][year] += units * price;
            }
        }
    }

    private void AddFailures(int year, double count, double discounted, double caught)
    {
        var (failure, found, _) = upkeep.Prices;
        Uncertain.Enter(Measure.Failures, 0, year, (1 - caught) * count, upkeep, failure);
        Uncertain.Enter(Measure.Found, 0, year, caught * count, upkeep, found);
        PresentValues[year] += discounted * double.Lerp(failure, found, caught);
    }

    private void AddBlocks(PartLife life, Position position)
    {
        var job = position.Replacement!;
        double first = job.DayOf(0), beforeFirst = first < span.Span ? life.Failures(first, job.Age) : 0, before = 0;
        int steps = discountRate > 0 ? Months : 1;
        for (int step = 0; step < steps * span.PeriodCount; step++)
        {
            double day = Year * (step + 1) / steps;
            double total = day < first || first >= span.Span
                ? life.Failures(day, job.Age)
                : beforeFirst + life.FailuresInBlocks(day - first, job.Timing.Days);
            double count = position.Place.Units * Math.Max(0, total - before);
            AddFailures(
                step / steps, count, count * Math.Exp(-discountRate * (day - (Year / steps / 2))), position.Caught);
            before = total;
        }
    }

    private void AddRenewals(PartLife life, Position[] alike, Work work)
    {
        var job = alike[0].Replacement;
        double scale = life.UnitsPerDay, limit = job?.Timing.Days ?? double.PositiveInfinity;
        if (job is null && (life.Distribution is ExponentialLife || span.Span > MostLives * life.Mean))
        {
            double rate = alike.Sum(position => (double)position.Place.Units) / life.Mean;
            for (int year = 0; year < span.PeriodCount; year++)
            {
                AddFailures(year, rate * Year, rate * DiscountedDays(year), alike[0].Caught);
            }

            return;
        }

        Cohort[] fleet = [.. alike.Select(each => new Cohort(0, scale * each.Age, 1, each.Place.Units))];
        var inLives = new ForecastOptions(span.Span * scale * (1 + 1e-12), Year * scale);
        var (counts, discounted) = new FleetRenewals(life.Distribution, limit * scale, inLives, work.Cancellation)
            .Expect(fleet, discountRate / scale);
        for (int year = 0; year < span.PeriodCount; year++)
        {
            AddFailures(year, counts.Failures[year], discounted.Failures[year], alike[0].Caught);
            Uncertain.Enter(Measure.Planned, 0, year, counts.Planned[year], upkeep, job?.Remedy.VisitCost ?? 0);
            PresentValues[year] += discounted.Planned[year] * (job?.Remedy.VisitCost ?? 0);
        }
    }
}
