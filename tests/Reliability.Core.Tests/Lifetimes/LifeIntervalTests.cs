using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using static Reliability.Core.Lifetimes.LifeRecord;

namespace Reliability.Core.Tests.Lifetimes;

public class LifeIntervalTests
{
    // From SciPy, by maximizing over the other parameter at each value.
    [Fact]
    public void Profile_intervals_match_a_direct_search()
    {
        var fit = Lives.Fit(Lives.CuttingPlate, new(LifeFamily.Weibull, bLifePercents: [10], ages: [25, 0], missionTime: 25));
        Lives.AssertInterval(2.5447746984878634, 5.1711474915688225, fit.Parameters[0].Estimate.Interval);
        Lives.AssertInterval(33.28074637621584, 43.24152494843088, fit.Parameters[1].Estimate.Interval);
        Lives.AssertInterval(29.726207993051574, 39.06894598533467, fit.Mean!.Interval);
        Lives.AssertInterval(14.647775182389358, 26.187219989049694, fit.BLives[0].Age!.Interval);
        Lives.AssertInterval(0.644806023697649, 0.9197596227922524, fit.AtAges[0].Reliability.Interval);
        Lives.AssertInterval(0.644806023697649, 0.9197596227922524, fit.AtAges[1].MissionReliability!.Interval);
        Lives.AssertInterval(29.716082835579538, 40.89886679041951, Lives.Fit(Lives.CuttingPlate, new(LifeFamily.Lognormal)).Mean!.Interval);
    }

    [Fact]
    public void A_long_sample_is_condensed_without_moving_the_interval()
    {
        var sample = Lives.Draw(new NormalLife(1000, 100), 5000, 1);
        double[] lives = sample.Failures.Values;
        double mean = lives.Average(), variance = lives.Average(life => (life - mean) * (life - mean));
        double half = Math.Sqrt(variance * (Math.Exp(3.841458820694124 / lives.Length) - 1));
        Lives.AssertInterval(mean - half, mean + half, Lives.Fit(sample, new(LifeFamily.Normal)).Mean!.Interval, Close.Formula);

        var censored = Lives.Draw(new WeibullLife(2, 1000), 5000, 2, 1500);
        var shape = Lives.Fit(censored, new(LifeFamily.Weibull)).Parameters[0].Estimate;
        double Profile(double at) => LikelihoodFit.Of(censored, WeibullLife.WithShape(at), default).Fit!.LogLikelihood!.Value;
        Close.Relative(3.841458820694124, 2 * (Profile(shape.Value) - Profile(shape.Interval!.Upper!.Value)), 1e-6);
    }

    [Fact]
    public void Thousands_of_failure_intervals_take_the_normal_approximation()
    {
        var exact = Lives.Draw(new WeibullLife(2, 1000), 1500, 4);
        var blurred = new LifeSample([.. exact.Records.Select(record => FailureWithin(0.999 * record.Lower, 1.001 * record.Lower))]);
        var (profile, approximate) = (Lives.Fit(exact, new(LifeFamily.Weibull)).Mean!.Interval!, Lives.Fit(blurred, new(LifeFamily.Weibull)).Mean!.Interval!);
        Assert.Equal(IntervalMethod.NormalApproximation, approximate.Method);
        Lives.AssertInterval(profile.Lower!.Value, profile.Upper!.Value, approximate, 1e-3);
    }

    [Fact]
    public void A_bound_that_the_data_do_not_set_is_absent()
    {
        var sample = Lives.Of([], FailureWithin(0, 10, 2), Suspension(10, 3), FailureWithin(0, 50, 3), Suspension(50, 2));
        var shape = Lives.Fit(sample, new(LifeFamily.Weibull)).Parameters[0].Estimate;
        Close.Relative(Math.Log(Math.Log(0.4) / Math.Log(0.6)) / Math.Log(5), shape.Value);
        Assert.Null(shape.Interval!.Lower);
        Assert.True(shape.Interval.Upper > shape.Value);
    }

    // From R's survfit, with log-log bounds.
    [Fact]
    public void Kaplan_Meier_respects_suspensions_ties_and_late_entry()
    {
        var sample = Lives.Of([10, 25, 25], Suspension(15), Suspension(35), Failure(40, entryAge: 20), Failure(70, entryAge: 30), Suspension(80));
        var curve = LifeEstimator.Fit(sample).KaplanMeier!;
        Assert.Equal([10, 25, 40, 70], curve.Ages);
        double[] expected = [5 / 6.0, 0.5, 1 / 3.0, 1 / 6.0, 0.27312284992836, 0.11094826035144, 0.04608224341205, 0.00772310404017, 0.974712426691, 0.803709236850, 0.675564357969, 0.516801781845];
        Assert.All(expected.Zip([.. curve.Values, .. curve.Lower, .. curve.Upper]), pair => Close.Relative(pair.First, pair.Second));
    }

    [Fact]
    public void Awkward_samples_give_finite_figures_inside_their_intervals_or_a_reason()
    {
        var random = new SeededRandom(11);
        for (int trial = 0; trial < 150; trial++)
        {
            double unit = Math.Pow(10, random.Next(-6, 12)), spread = Math.Pow(10, (4 * random.NextDouble()) - 3);
            var fit = LifeEstimator.Fit(new([.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => Awkward(random, unit, spread))]), inference: Lives.Quick, includeCharts: true);
            Assert.All(fit.Families, each => Assert.True(each.Fit is null != each.NoAnswer is null));
            var estimates = fit.Families.Select(each => each.Fit).OfType<LifeFit>()
                .SelectMany(each => each.Parameters.Select(parameter => parameter.Estimate).Concat(each.BLives.Select(life => life.Age)).Append(each.Mean)).OfType<Estimate>();
            Assert.All(estimates, estimate => Assert.True(
                double.IsFinite(estimate.Value + (estimate.Interval!.Lower ?? 0) + (estimate.Interval.Upper ?? 0)) && !(estimate.Interval.Lower > estimate.Value) && !(estimate.Interval.Upper < estimate.Value),
                $"Trial {trial}: {estimate}"));
        }
    }

    internal static LifeRecord Awkward(SeededRandom random, double unit, double spread)
    {
        double age = unit * Math.Pow(random.NextExponential(), spread), entry = random.Next(4) == 0 ? age * random.NextDouble() : 0;
        long count = random.Next(4) == 0 ? random.Next(1, 1000) : 1;
        return random.Next(6) switch
        {
            0 or 1 => Suspension(age, count, entry),
            2 => FailureWithin(random.Next(2) * age * random.NextDouble(), age, count, entry),
            _ => Failure(age, count, entry),
        };
    }
}
