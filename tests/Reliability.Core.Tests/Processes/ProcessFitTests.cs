using CsCheck;
using Reliability.Core.Inference;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using Reliability.Core.Tests.Repairable;
using static Reliability.Core.Processes.IntensityForm;
using static Reliability.Core.Processes.RepairModel;
using static Reliability.Core.Tests.Processes.ProcessStudies;

namespace Reliability.Core.Tests.Processes;

/// <summary>The expected figures are SciPy's, from likelihoods that were written apart from the product's.</summary>
public class ProcessFitTests
{
    private const IntensityForm Power = IntensityForm.PowerLaw;

    [Theory]
    [InlineData("Perfect", "PowerLaw", -475.176795, new[] { 1.1595518, 590.20596 })]
    [InlineData("Kijima1", "PowerLaw", -468.170388, new[] { 1.943872, 1316.4727, 0.089928972 })]
    [InlineData("Kijima2", "PowerLaw", -470.444561, new[] { 1.6900283, 2144.4794, 0.96715426 })]
    [InlineData("Minimal", "LogLinear", -471.83705, new[] { 0.00098932882, 4.0378381e-5 })]
    [InlineData("Minimal", "Bathtub", -470.766966, new[] { 1, 4337.8971, 1.5428551, 2321.7864 })]
    public void The_impellers_have_the_known_maxima(string repair, string intensity, double height, double[] expected)
    {
        var fit = Impellers.Fit(new(Enum.Parse<RepairModel>(repair), Enum.Parse<IntensityForm>(intensity)))!;
        var found = ProcessParameters.Of(fit.ProcessAt([]));
        double?[] all = [found.Beta, found.Theta, found.Beta2, found.Theta2, found.InitialRate, found.Growth, found.Q];
        Close.Relative(height, fit.LogLikelihood, 1e-7);
        Assert.Equal(expected.Length, all.Count(value => value is not null));
        Assert.All(expected.Zip(all.OfType<double>()), pair => Close.Relative(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void The_plain_power_law_has_its_log_likelihood_and_the_same_intervals_by_either_route()
    {
        var plain = PowerLawEstimator.Fit(Fleets.Untidy, FleetModel.Identical).Models[0];
        var fit = Fleets.Untidy.Fit(new(Minimal, Power))!;
        var region = new ProcessRegion(fit, 0.95);
        Close.Relative(fit.LogLikelihood, plain.LogLikelihood);
        Close.Relative(
            -470.782364, PowerLawEstimator.Fit(Impellers, FleetModel.Identical).Models[0].LogLikelihood, 1e-8);
        AssertEstimate(
            plain.Beta.Value, plain.Beta.Interval!.Lower, plain.Beta.Interval.Upper, region.Coordinate(0, 1));
        var rate = plain.Rates[0].Rocof;
        var byRegion = region.Positive([], process => process.Intensity.Rate(1200));
        AssertEstimate(rate.Value, rate.Interval!.Lower, rate.Interval.Upper, byRegion);
    }

    [Fact]
    public void Repairs_overhauls_and_a_factor_are_fitted_together_with_profile_intervals()
    {
        var model = Pumps(withLoad: true)
            .Study(new(Kijima1, Power, OverhaulModel.Recent, false), null, [new("load", 30)]).Model!;
        Close.Relative(-234.3449676992569, model.LogLikelihood);
        AssertEstimate(2.68092907, 1.83615427, 3.59803815, model.Beta);
        AssertEstimate(Math.Exp(5.52334312), Math.Exp(5.04389581), Math.Exp(5.97402668), model.Theta);
        AssertEstimate(0.39769596, 0.14827081, 0.77224772, model.Details.Q);
        AssertEstimate(0.69582703, 0.19416661, 1, model.Details.Rho);
        AssertEstimate(0.0092085764, -0.029411311, 0.049518616, model.Details.Factors[0].Terms[0].Coefficient);
        Close.Relative(Math.Exp(5.52334312 - (30 * 0.0092085764 / 2.68092907)), model.Details.Process.Theta, 1e-5);
    }

    [Fact]
    public void A_frailty_is_fitted_with_overhauls_and_ranks_the_systems()
    {
        var model = Pumps(withLoad: false).Study(new(Minimal, Power, OverhaulModel.Whole, true)).Model!;
        Close.Relative(-236.26485827826417, model.LogLikelihood);
        AssertEstimate(2.29278540, 1.55911300, 3.10277391, model.Beta);
        AssertEstimate(0.80762684, 0.39011341, 1, model.Details.Rho);
        AssertEstimate(0.18935164, 0, 1.13528437, model.Details.FrailtyVariance);

        var best = model.Details.Ranking[^1];
        double expected = Math.Pow(700 / Math.Exp(5.63467142), 2.29278540);
        Assert.Equal(("E", "F"), (model.Details.Ranking[0].System, best.System));
        Close.Relative((1 + (2 * 0.18935164)) / (1 + (expected * 0.18935164)), best.RateRatio.Value, 1e-5);
    }

    [Fact]
    public void A_bound_that_does_as_well_as_any_point_is_reported_exactly()
    {
        var fit = Impellers.Fit(new(Minimal, Power, HasFrailty: true))!;
        Assert.Equal(0, fit.ProcessAt([]).FrailtyVariance);
        Close.Relative(-470.782364, fit.LogLikelihood, 1e-8);
    }

    [Fact]
    public void No_point_of_a_fine_grid_tops_the_maximum() =>
        Gen.Select(Gen.Int[1, 1000], Gen.Double[0.6, 3], Gen.Double.Unit, Gen.Bool).Holds(30, each =>
        {
            var (seed, beta, q, isSecond) = each;
            var random = new Random(seed);
            double[] ages = [.. (Machine.PowerLaw(beta, 1) with { Q = q }).Failures(random, 1e9, 1).Take(21)];
            var fit = new Fleet([Fleets.Watched("", ages[^1] - 1e-9, ages[..^1])])
                .Fit(new(isSecond ? Kijima2 : Kijima1, Power))!;
            var shares = Enumerable.Range(0, 200).Select(node => 1 / (1 + Math.Exp(9 - (0.08 * node)))).Append(0)
                .Append(1);
            var shapes = Enumerable.Range(0, 40).Select(node => 0.3 * Math.Pow(1.08, node));
            double highest = shares.Max(share => shapes.Max(shape => Profile(ages, shape, share, isSecond)));
            Assert.InRange(fit.LogLikelihood, highest - 1e-6, highest + 0.2);
        });

    [Fact]
    public void A_fit_follows_the_unit_of_time_and_not_the_order_of_the_systems() =>
        Properties.LogUniform(1e-20, 1e20).Holds(3, unit =>
        {
            var form = new ProcessForm(Kijima2, LogLinear, OverhaulModel.Whole);
            var usual = Pumps(withLoad: true).Fit(form)!;
            var scaled = new Fleet(Pumps(withLoad: true, unit).Systems.Reverse()).Fit(form)!;
            Close.Absolute(usual.LogLikelihood - (42 * Math.Log(unit)), scaled.LogLikelihood, 1e-8);
            Close.Relative(usual.ProcessAt([1]).Intensity.Scale * unit, scaled.ProcessAt([1]).Intensity.Scale, 1e-5);
        });

    [Fact]
    public void After_unwatched_time_the_wear_is_known_again_from_the_next_failure()
    {
        var study = Fleets.Untidy.Study(new(Kijima1, Power, Frailty: false));
        var (beta, theta, q) = (study.Model!.Beta!.Value, study.Model.Theta!.Value, study.Model.Details.Q!.Value);
        (double From, double To, int Failures)[] stretches =
        [
            (120, 340, 2), (340, 610, 1), (610, 700, 0), (905, 1180, 1), (1180, 1200, 0), (450, 700, 1), (700, 820, 1),
            (0, 400, 0), (0, 200, 1), (200, 650, 1), (650, 900, 1), (900, 990, 1), (990, 1000, 0),
        ];
        double height = stretches.Sum(each =>
        {
            double start = q * each.From / theta, end = start + ((each.To - each.From) / theta);
            double rate = beta / theta * Math.Pow(end, beta - 1);
            return (each.Failures * Math.Log(rate)) - Math.Pow(end, beta) + Math.Pow(start, beta);
        });
        Close.Relative(height, study.Model.LogLikelihood);
        Assert.Contains("LATE_WINDOWS_CUT", study.Codes());
        Assert.All(
            study.Choice!.Candidates.Where(each => each.NoAnswer is null), each => Assert.Equal(10, each.Failures));
        Assert.Equal("WEAR_UNKNOWN", Fleets.Untidy.Study(new(Kijima2, Power)).Study.Fit.NoAnswer?.Code);
    }

    private static double Profile(double[] ages, double beta, double q, bool isSecond)
    {
        double start = 0, before = 0, logs = 0, hazard = 0, count = ages.Length - 1;
        foreach (double age in ages)
        {
            double end = start + age - before;
            logs += age < ages[^1] ? Math.Log(end) : 0;
            hazard += Math.Pow(end, beta) - Math.Pow(start, beta);
            (start, before) = (q * (isSecond ? end : age), age);
        }

        return (count * (Math.Log(beta * count / hazard) - 1)) + ((beta - 1) * logs);
    }

    private static void AssertEstimate(double value, double? lower, double? upper, Estimate? estimate)
    {
        Close.Relative(value, estimate?.Value, 1e-5);
        Close.Relative(lower!.Value, estimate!.Interval?.Lower, 1e-4);
        Close.Relative(upper!.Value, estimate.Interval?.Upper, 1e-4);
    }
}
