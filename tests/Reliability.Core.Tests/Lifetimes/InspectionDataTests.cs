using CsCheck;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Lifetimes;

public class InspectionDataTests
{
    // Of parts inspected once, 1 in 4, 3 in 4, 1 in 4 and 4 in 5 had failed. The middle two are pooled.
    [Fact]
    public void With_one_inspection_a_part_Turnbull_pools_the_shares_that_fall()
    {
        (double Age, int Failed, int Working)[] rows = [(10, 1, 3), (20, 3, 1), (30, 1, 3), (40, 4, 1)];
        var records = rows.SelectMany(row =>
            new[] { LifeRecord.FailureWithin(0, row.Age, row.Failed), LifeRecord.Suspension(row.Age, row.Working) });
        var steps = Turnbull.Of(new([.. records]), default);
        Assert.Equal([(0, 10), (10, 20), (30, 40)], steps.Select(step => (step.Lower, step.Upper)));
        Assert.All(steps.Zip([0.25, 0.5, 0.8]), pair => Close.Relative(pair.Second, pair.First.Failed));
    }

    [Fact]
    public void With_exact_ages_Turnbull_is_Kaplan_Meier() => Gen.ULong.Holds(10, seed =>
    {
        var drawn = Lives.Draw(new WeibullLife(2, 100), 60, seed, 300).Records;
        var sample = new LifeSample([.. drawn, LifeRecord.Failure(70, 2, 30), LifeRecord.Suspension(70, 3, 50)]);
        var (steps, expected) = (Turnbull.Of(sample, default), KaplanMeier.Steps(sample).ToList());
        Assert.Equal(expected.Select(step => (step.Age, step.Age)), steps.Select(step => (step.Lower, step.Upper)));
        Assert.All(expected.Zip(steps), pair => Close.Relative(1 - pair.First.After, pair.Second.Failed));
    });

    // At the maximum, and only there, moving mass to any age gains nothing: Σ [age in record]/P(record) ≤ n.
    [Fact]
    public void No_other_distribution_is_likelier_than_Turnbulls() => Gen.ULong.Holds(10, seed =>
    {
        var random = new SeededRandom(seed);
        LifeRecord Seen(LifeRecord life) => life.IsSuspension || random.Next(10) == 0 ? life
            : LifeRecord.FailureWithin(life.Lower * random.NextDouble(), life.Lower + (50 * random.NextDouble()));

        LifeRecord[] records = [.. Lives.Draw(new WeibullLife(2, 100), 300, seed, 400).Records.Select(Seen)];
        var steps = Turnbull.Of(new([.. records]), default);
        double Failed(double age) =>
            double.IsFinite(age) ? steps.LastOrDefault(step => step.Upper <= age)?.Failed ?? 0 : 1;
        double Start(LifeRecord record) => record.IsFailure ? Math.BitDecrement(record.Lower) : record.Lower;

        double[] chances = Array.ConvertAll(records, record => Failed(record.Upper) - Failed(Start(record)));
        double Gain(double age) => records.Zip(chances).Sum(
            each => age > Start(each.First) && age <= each.First.Upper ? 1 / each.Second : 0);

        Close.Relative(300, records.Max(record => Gain(record.Upper)), Close.Solver);
    });

    // SciPy's, with the multipliers written into R.
    [Fact]
    public void The_band_test_holds_with_intervals_and_late_entry_and_leaves_the_family_alone()
    {
        var study = LifeStudy.Run(RichFamilyTests.TwoKinds, new() { Fit = new(LifeFamily.Weibull) });
        var outcome = study.Fit.Families[0].BandTest!.Outcome!;
        Close.Relative(30.878245977076745, outcome.Statistic, Close.Solver);
        Assert.Equal([4], outcome.DegreesOfFreedom);
        Assert.Contains("FIT_REJECTED", study.Notices.Select(notice => notice.Code));
        var all = LifeEstimator.Fit(RichFamilyTests.TwoKinds).Families;
        Assert.Equal(all.Min(each => each.Fit!.Aicc), all[0].Fit!.Aicc);
    }

    // With three inspections the bands fit the counts exactly, so the statistic is the table's G².
    [Fact]
    public void On_a_short_table_the_band_test_is_the_likelihood_ratio_to_the_counts()
    {
        double[] counts = [30, 5, 40, 25];
        LifeRecord[] records =
        [
            .. Enumerable.Range(0, 3).Select(row => LifeRecord.FailureWithin(row, row + 1, (long)counts[row])),
            LifeRecord.Suspension(3, 25),
        ];
        var fit = LifeEstimator.Fit(new([.. records]), new(LifeFamily.Weibull)).Families[0];
        double saturated = counts.Sum(count => count * Math.Log(count / 100));
        Close.Relative(2 * (saturated - fit.Fit!.LogLikelihood!.Value), fit.BandTest!.Outcome!.Statistic, Close.Solver);
    }

    [Theory]
    [InlineData(9, Verdict.Tentative)]
    [InlineData(10, Verdict.Firm)]
    public void A_fit_that_could_not_be_tested_is_never_firm(int failures, Verdict verdict)
    {
        var records = Lives.Even(6, 100, failures).Select(age => LifeRecord.FailureWithin(age - 2, age + 2));
        var study =
            LifeStudy.Run(new([.. records]), new() { Fit = new(LifeFamily.Weibull), Problem = new(new(null, 1, 5)) });
        Assert.Equal(verdict, study.Certainty!.Verdict);
    }
}
