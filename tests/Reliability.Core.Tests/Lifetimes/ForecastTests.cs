using CsCheck;
using MathNet.Numerics.Distributions;
using Reliability.Core.Factors;
using Reliability.Core.Forecasts;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Lifetimes;

public class ForecastTests
{
    private static readonly Cohort[] Fleet = [new(0, 0, 1, 3), new(1, 35, 1, 2), new(2, 90, 1, 1), new(3, 20, 1.5, 2)];

    // A constant hazard knows no age: failures come at 1/mean whatever is replaced.
    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(70)]
    public void Parts_that_do_not_age_fail_at_a_constant_rate(double limit)
    {
        var (counts, discounted) =
            new FleetRenewals(new ExponentialLife(100), limit, new(500, 200), default).Expect(Fleet, 0.01);
        double rate = Fleet.Sum(cohort => cohort.Count / cohort.Stretch / 100);
        Assert.All(counts.Failures.Zip([200, 200, 100]), pair => Close.Relative(rate * pair.Second, pair.First, 1e-5));
        Close.Relative(rate * (1 - Math.Exp(-5)) / 0.01, discounted.Failures.Sum(), 1e-5);
    }

    // Nothing fails before 100, so the waves are exact: at 0, 60 and 120; at 25, 85 and 145.
    [Fact]
    public void Parts_come_due_in_waves_and_a_period_holds_its_end()
    {
        var renewals = new FleetRenewals(new Weibull3Life(2, 50, 100), 60, new(150, 60), default);
        var (counts, discounted) = renewals.Expect([new(0, 90, 1, 10), new(1, 35, 1, 1)], 0.01);
        Assert.All(counts.Planned.Zip([21, 11, 1]), pair => Close.Relative(pair.Second, pair.First));
        Close.Relative(Math.Exp(-1.45), discounted.Planned[2]);
        Close.Absolute(0, counts.Failures.Sum(), 1e-12);
    }

    [Theory]
    [InlineData(LifeFamily.Weibull, 60)]
    [InlineData(LifeFamily.WeibullMixture, 60)]
    [InlineData(LifeFamily.WeibullCompeting, double.PositiveInfinity)]
    public void The_expected_counts_and_the_fleets_simulation_match_a_plain_one(LifeFamily family, double limit)
    {
        const int Runs = 20_000;
        var (life, options, random) = (Lives.Specimen(family), new ForecastOptions(150, 50), new SeededRandom(3));
        var (plain, ours) = (PeriodEvents.None(options), new List<PeriodEvents>());
        foreach (var part in Enumerable.Repeat(Fleet, Runs)
            .SelectMany(fleet => fleet.SelectMany(each => Enumerable.Repeat(each, (int)each.Count))))
        {
            for (var (time, age) = (0.0, part.Age); time <= 150; age = 0)
            {
                double lasts =
                    part.Stretch * life.AgeAtHazard(random.NextExponential() - life.LogReliability(age / part.Stretch));
                time += Math.Max(0, Math.Min(lasts, limit) - age);
                (lasts < limit ? plain.Failures : plain.Planned)[options.PeriodOf(time)] += time <= 150
                    ? 1.0 / Runs
                    : 0;
            }
        }

        var expected = new FleetRenewals(life, limit, options, default).Expect(Fleet, 0).Counts;
        ours.AddRange(Enumerable.Range(0, Runs / 4)
            .Select(_ => FleetSimulation.Run(life, Fleet, limit, options, random, 10_000)!));
        Assert.All(Enumerable.Range(0, 3), period =>
        {
            Close.Relative(plain.Failures[period], expected.Failures[period], Close.Simulated);
            Close.Absolute(plain.Planned[period], expected.Planned[period], 0.03);
            Close.Relative(expected.Failures[period], ours.Average(run => run.Failures[period]), 2 * Close.Simulated);
            Close.Absolute(expected.Planned[period], ours.Average(run => run.Planned[period]), 0.05);
        });
    }

    [Fact]
    public void A_fleet_of_many_ages_and_stretches_expects_what_its_pieces_do()
    {
        var random = new SeededRandom(4);
        Cohort[] ages = [.. Enumerable.Range(0, 3000).Select(row => new Cohort(row, 100 * random.NextDouble(), 1, 1))];
        Cohort[] stretches = [.. ages[..120].Select(cohort => cohort with { Stretch = 1 + random.NextDouble() })];
        var renewals = new FleetRenewals(new WeibullLife(3, 100), 60, new(40), default);
        double Failures(Cohort[] fleet) => renewals.Expect(fleet, 0).Counts.Failures[0];

        Close.Relative(ages.Chunk(1500).Sum(Failures), Failures(ages), 1e-4);
        Close.Relative(stretches.Chunk(60).Sum(Failures), Failures(stretches), 1e-4);
    }

    [Fact]
    public void The_count_of_first_failures_is_binomial_for_like_parts() =>
        Gen.Select(Gen.Int[1, 3000], Gen.Double[0.001, 0.999]).Holds(30, drawn =>
        {
            var (parts, chance) = drawn;
            var count = new FailureCount([(parts, chance), (7, chance), (2, 1), (5, 0)]);
            double tolerance = (parts + 7) * chance * (1 - chance) > 100 ? 5e-4 : 1e-8;
            double middle = Math.Floor(parts * chance);
            Assert.All([middle - 9, middle, middle + 12], at =>
                Close.Absolute(Binomial.CDF(chance, parts + 7, at), count.AtMost(at + 2), tolerance));
        });

    [Fact]
    public void The_parts_in_service_are_listed_by_risk_with_their_own_factors()
    {
        LifeRecord[] records =
        [
            .. Lives.Even(3, 100, 12).SelectMany(age => new[] { LifeRecord.Failure(age), LifeRecord.Failure(2 * age) }),
            LifeRecord.Suspension(60, 2), LifeRecord.Suspension(120, 2),
            LifeRecord.Suspension(90), LifeRecord.Suspension(180),
        ];
        FactorValue[][] makers =
            [.. records.Select((_, row) => new FactorValue[] { new("maker", row % 2 == 0 ? "A" : "B") })];
        var sample = new LifeSample([.. records])
        {
            Factors = new(makers, "records"),
            TakenOut = [.. records.Select((_, row) => row >= 26)],
        };
        var options =
            new LifeStudyOptions { Fit = new(LifeFamily.Weibull), Inference = Lives.Quick, Forecast = new(30) };
        var study = LifeStudy.Run(sample, options with { Problem = new(new(null, 1, 3)) });
        var (life, forecast) = (study.Fit.Families[0].Fit!.Distribution, study.Forecast!);
        double[] chances = [1 - life.ConditionalReliability(60, 30), 1 - life.ConditionalReliability(60, 15)];
        Assert.Equal((4, 2), (forecast.PartsInService, forecast.PartsTakenOut));
        Assert.Equal([24, 25], forecast.Parts.Select(part => part.Record));
        Close.Relative(chances[1], forecast.Parts[1].FailureChance, Close.Solver);
        Close.Relative(2 * chances.Sum(), forecast.FirstFailures.Value, Close.Solver);
        Close.Relative(2 * forecast.Parts[0].MeanRemaining!.Value, forecast.Parts[1].MeanRemaining, Close.Solver);
        Close.Relative(0.5, life.ConditionalReliability(60, forecast.Parts[0].HalfFailedIn!.Value));
        Assert.Equal((study.Policy!.Best!.Age - 60, 0), (forecast.Parts[0].DueIn, forecast.Parts[1].DueIn));
        Assert.Equal(2, forecast.Budget!.PartsOverdue);
    }

    [Fact]
    public void The_budget_follows_the_advised_age_where_the_fit_has_none()
    {
        var sample = Lives.Of([.. Lives.Even(0.7, 10, 30), .. Lives.Even(6, 1000, 70)], LifeRecord.Suspension(500));
        var options = new LifeStudyOptions { Inference = Lives.Quick, Forecast = new(300), Advises = true };
        var study = LifeStudy.Run(sample, options with { Problem = new(new(null, 1, 20)) });
        double advised = study.Advice[0].Best.Age!.Value;
        Assert.Null(study.Policy!.Best!.Age);
        Assert.Equal((advised, advised - 500), (study.Forecast!.Budget!.ReplacementAge, study.Forecast.Parts[0].DueIn));
        Assert.Contains(study.Notices, notice => notice.Code == "FORECAST_WITHOUT_WEAR");
    }

    [Theory]
    [InlineData(5)]
    [InlineData(5000)]
    public void The_mean_remaining_life_of_a_constant_hazard_is_the_mean_at_any_age(double age) =>
        Close.Relative(100, new Cohort(0, age, 1, 1).MeanRemaining(new ExponentialLife(100)), Close.Solver);

    // With r failures the refitted rate is Gamma(r), so a large fleet's failures spread as √(m + m²/r) about m.
    [Theory]
    [InlineData(20, 400_000)]
    [InlineData(2000, 40_000)]
    [InlineData(1_000_000, 4_000_000)]
    public void Predictions_hold_both_chance_and_the_doubt_about_the_fit(long failures, long inService)
    {
        var sample = new LifeSample([LifeRecord.Failure(0.001, failures), LifeRecord.Suspension(1000, inService)]);
        var options =
            new LifeStudyOptions { Fit = new(LifeFamily.Exponential), Inference = Lives.Quick, Forecast = new(2000) };
        var total = LifeStudy.Run(sample, options).Forecast!.Budget!.Total.Failures;
        double mean = 2 * failures, spread = Math.Sqrt(mean + (mean * mean / failures) + (mean * mean / inService));
        Close.Relative(mean, total.Value, 1e-4);
        Close.Relative(2 * 1.645 * spread, total.Interval!.Upper - total.Interval.Lower, 0.1);
    }

    [Fact]
    public void A_forecast_over_too_many_lives_still_lists_the_parts()
    {
        var sample = Lives.Of(Lives.Even(3, 100, 12), LifeRecord.Suspension(50));
        var forecast = LifeStudy.Run(sample, new() { Inference = Lives.Quick, Forecast = new(1e6) }).Forecast!;
        Assert.Equal(("FORECAST_TOO_LONG", 1), (forecast.NoBudget?.Code, Assert.Single(forecast.Parts).FailureChance));
    }
}
