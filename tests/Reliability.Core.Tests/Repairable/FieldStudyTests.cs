using System.Text.Json;
using Reliability.Core.Inference;
using Reliability.Core.Repairable;

namespace Reliability.Core.Tests.Repairable;

public class FieldStudyTests
{
    public static TheoryData<string> Studies => ["impellers", "tube-settlers"];

    [Theory]
    [MemberData(nameof(Studies))]
    public void Each_system_s_own_fit_holds(string study) => Assert.All(PowerLawEstimator.Fit(Fleets.Example(study), FleetModel.Separate).Models, model =>
    {
        var expected = Repository.Expected.At(study, "systems", model.Systems.Single());
        Assert.Equal(expected.Number("failures"), model.Histories[0].FailureAges.Count);
        Close.Relative(expected.Number("beta"), model.Beta.Value);
        Close.Relative(expected.Number("theta"), model.Theta.Value);
        Close.Relative(expected.Number("beta_unbiased"), model.UnbiasedBeta);
        Close.Relative(expected.At("beta_interval_95")[0].GetDouble(), model.Beta.Interval!.Lower);
        Close.Relative(expected.At("beta_interval_95")[1].GetDouble(), model.Beta.Interval.Upper);
        Assert.Equal(IntervalMethod.Exact, model.Beta.Interval.Method);
    });

    [Theory]
    [MemberData(nameof(Studies))]
    public void The_pooled_fits_hold(string study)
    {
        var expected = Repository.Expected.At(study);
        var common = PowerLawEstimator.Fit(Fleets.Example(study), FleetModel.CommonShape).Models;
        Assert.Equal(2, common.Count);
        Assert.All(common, model =>
        {
            Close.Relative(expected.Number("common_shape", "beta"), model.Beta.Value);
            Close.Relative(expected.Number("common_shape", "theta", model.Systems.Single()), model.Theta.Value);
        });

        var chosen = PowerLawEstimator.Fit(Fleets.Example(study));
        Assert.Equal(FleetModel.Identical, chosen.FleetModel);
        Close.Relative(expected.Number("identical", "beta"), chosen.Models.Single().Beta.Value);
        Close.Relative(expected.Number("identical", "theta"), chosen.Models.Single().Theta.Value);
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void The_tests_hold(string study)
    {
        var fleet = Fleets.Example(study);
        var comparison = SystemComparison.Of(fleet);
        Holds(Repository.Expected.At(study, "equal_shape_f"), comparison.EqualShapes);
        Holds(Repository.Expected.At(study, "equal_scale_lr"), comparison.EqualScales);
        foreach (var (trend, fit) in TrendTests.OfEach(fleet).Zip(PowerLawFitTests.Of(fleet).Systems))
        {
            var expected = Repository.Expected.At(study, "systems", fit.System);
            Holds(expected.At("laplace"), trend.Laplace);
            Holds(expected.At("mil_hdbk_189"), trend.MilHdbk189);
            Close.Relative(expected.Number("cramer_von_mises", "statistic"), fit.Test.Outcome!.Statistic);
            Close.Absolute(expected.Number("cramer_von_mises", "critical_5pct_simulated"), fit.Test.Outcome.UpperCriticalValue, Close.Simulated);
            Close.Absolute(expected.Number("cramer_von_mises", "p_simulated"), fit.Test.Outcome.PValue, Close.Simulated);
        }
    }

    [Fact]
    public void The_impeller_study_s_rates_and_mean_lives_are_reproduced()
    {
        var models = PowerLawEstimator.Fit(Fleets.Example("impellers"), FleetModel.CommonShape, rateAges: [1000]).Models;
        Close.Absolute(0.00065, models[0].Rates.Single().Rocof.Value, 5e-6);
        Close.Absolute(0.000603, models[1].Rates.Single().Rocof.Value, 5e-7);
        Close.Absolute(1577, models[0].MeanTimeToFirstFailure, 0.5);
        Close.Absolute(1662, models[1].MeanTimeToFirstFailure, 0.5);
    }

    [Fact]
    public void The_gaps_of_an_impeller_agree_with_NumPy()
    {
        var fleet = Fleets.Example("impellers");
        var gaps = PowerLawEstimator.Fit(fleet).Systems[0].TimesBetweenFailures!;
        Assert.Equal((59, 408), (gaps.Count, gaps.Median));
        Close.Relative(504.40677966101697, gaps.Mean);
        Close.Relative(440.52488749782094, gaps.StandardDeviation);
        Close.Relative(2.7062796378615204, TrendTests.OfEach(fleet)[0].LewisRobinson.Outcome!.Statistic);
    }

    [Fact]
    public void The_NIST_example_holds()
    {
        Close.Absolute(0.483506, PowerLawEstimator.Fit(Fleets.Nist).Models.Single().UnbiasedBeta, 5e-7);
        Close.Absolute(-1.3269, TrendTests.Pooled(Fleets.Nist).Laplace.Outcome!.Statistic, 5e-5);
    }

    private static void Holds(JsonElement expected, TestResult test)
    {
        Close.Relative(expected.Number("statistic"), test.Outcome!.Statistic);
        Close.Relative(expected.Number("p"), test.Outcome.PValue);
        double[] freedom = !expected.TryGetProperty("df", out var df) ? [] : df.ValueKind == JsonValueKind.Array ? df.Deserialize<double[]>()! : [df.GetDouble()];
        Assert.Equal(freedom, test.Outcome.DegreesOfFreedom);
    }
}
