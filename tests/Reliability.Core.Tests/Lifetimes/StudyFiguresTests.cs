using Reliability.Core.Lifetimes;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>The wrapper and HPLC studies, against independently computed answers.</summary>
public class StudyFiguresTests
{
    private static readonly LifeFitOptions ByRanks = new(method: LifeFitMethod.RankRegression);

    private static readonly LifeFamily[] Ranked =
        [LifeFamily.Exponential, LifeFamily.Weibull, LifeFamily.Normal, LifeFamily.Lognormal];

    public static TheoryData<string, string> Components()
    {
        var data = new TheoryData<string, string>();
        foreach (string file in new[] { "hplc-lifetimes", "wrapper-lifetimes", "wrapper-repair-times" })
        {
            Repository.Expected.At(file).EnumerateObject().ToList().ForEach(component => data.Add(file, component.Name));
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Components))]
    public void Every_fit_and_statistic_matches(string file, string component)
    {
        var expected = Repository.Expected.At(file, component);
        var sample = Lives.Example(file, component);
        var ranks = LifeEstimator.Fit(sample, ByRanks, Lives.Quick);
        Assert.All(Ranked, family => Close.Relative(
            expected.Number("index_of_fit", $"{family}".ToLowerInvariant()), ranks.For(family).Fit!.IndexOfFit));

        void Check(LifeFamily family, string section, string first, string second)
        {
            Lives.AssertParameters(ranks.For(family).Fit!.Distribution, Close.Formula, expected.Number(section, first), expected.Number(section, second));
            Close.Relative(expected.Number(section, "mean"), ranks.For(family).Fit!.Mean!.Value);
        }

        Check(LifeFamily.Weibull, "weibull_rank_regression_y_on_x", "shape", "scale");
        Check(LifeFamily.Lognormal, "lognormal_sample_moments", "mu", "sigma");
        Lives.AssertParameters(
            LifeEstimator.MaximumLikelihood(sample, LifeFamily.Weibull).Distribution, Close.Solver, expected.Number("weibull_mle", "shape"), expected.Number("weibull_mle", "scale"));

        var mann = ranks.For(LifeFamily.Weibull).Tests[0].Outcome!;
        Close.Relative(expected.Number("mann", "statistic"), mann.Statistic);
        Close.Relative(expected.Number("mann", "p_upper"), mann.PValue);
        Assert.Equal(expected.At("mann", "df").EnumerateArray().Select(freedom => freedom.GetDouble()), mann.DegreesOfFreedom);
        Close.Relative(expected.Number("ks_distance", "normal"), ranks.For(LifeFamily.Normal).Tests[0].Outcome!.Statistic);
        Close.Relative(expected.Number("ks_distance", "lognormal"), ranks.For(LifeFamily.Lognormal).Tests[0].Outcome!.Statistic);
    }

    [Fact]
    public void The_valve_is_not_called_exponential_though_that_has_the_highest_index_of_fit()
    {
        var fit = LifeEstimator.Fit(Lives.Example("hplc-lifetimes", "Valve"), ByRanks);
        var bartlett = fit.For(LifeFamily.Exponential).Tests[0].Outcome!;
        Close.Relative(0.08030575567878155, bartlett.Statistic);
        Close.Relative(0.001569738791020541, bartlett.PValue);
        Assert.Equal(LifeFamily.Lognormal, fit.Choice!.Family);
        Assert.Contains("exponential is set aside", fit.Choice.Reason);
    }

    [Theory]
    [InlineData("D2 lamp", true)]
    [InlineData("Grating, sample loop", false)]
    [InlineData("Plunger and needle seal", false)]
    public void Lilliefors_rejects_the_lognormal_for_the_lamp_only(string component, bool rejected) =>
        Assert.Equal(rejected, LifeEstimator.Test(Lives.Example("hplc-lifetimes", component), LifeFamily.Lognormal)[0].Tests[0].Outcome!.Rejected);

    [Fact]
    public void The_HPLC_lives_together_are_just_sufficient()
    {
        var sample = Lives.Example("hplc-lifetimes", null);
        var outcome = DataSufficiency.Test(sample, new(0.05, 2)).Outcome!;
        Close.Absolute(65.6, outcome.RequiredCount, 0.05);
        Assert.Equal((67, true), (outcome.Count, outcome.Sufficient));
        Close.Relative(1.959963984540054, DataSufficiency.Test(sample).Outcome!.StandardErrors);
        Assert.False(DataSufficiency.Test(sample, new(0.04, 2)).Outcome!.Sufficient);
    }
}
