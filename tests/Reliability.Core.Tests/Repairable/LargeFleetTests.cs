using MathNet.Numerics;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Repairable;

/// <summary>What a large fleet does in vectors, once for all, or on all cores, against the plain way.</summary>
public class LargeFleetTests
{
    private static readonly double[] Widths = [.. Enumerable.Range(0, 37).Select(step => 1e-9 * Math.Pow(2, step))];

    [Theory]
    [InlineData(1e-7)]
    [InlineData(0.2499)]
    [InlineData(0.2501)]
    [InlineData(3)]
    [InlineData(44)]
    public void A_window_s_moments_match_their_integrals(double span)
    {
        double Integral(Func<double, double> term) => Integrate.GaussLegendre(x => term(x) * Math.Exp(-x), 0, span, 64);

        var (share, mean, variance) = Exposure.Depth(span);
        Close.Relative(Integral(_ => 1), share);
        Close.Relative(Integral(x => x) / share, mean);
        Close.Relative(Integral(x => (x - mean) * (x - mean)) / share, variance);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(1.5)]
    [InlineData(1e6)]
    public void Sums_over_many_windows_match_those_of_each(double beta)
    {
        var columns = new WindowColumns();
        Array.ForEach([.. Widths, 1, 1, 1], width => columns.Add(width, 7));
        columns.Clear();
        Array.ForEach(Widths, width => columns.Add(width, 2));
        var each = Array.ConvertAll(Widths, width => Exposure.Depth(beta * width));
        Close.Relative(each.Sum(own => 2 * Math.Log(own.Share / beta)), columns.LogMasses(beta));
        Close.Relative(each.Sum(own => 2 * own.Mean), columns.Depths(beta).Mean);
        Close.Relative(each.Sum(own => 2 * own.Variance), columns.Depths(beta).Variance);

        Exposure.Window[] windows = [.. Widths.Select((width, index) => new Exposure.Window(-0.1 * index, width, 3))];
        double mass = windows.Sum(own => 3 * Math.Exp(beta * own.High) * Exposure.Depth(beta * own.Width).Share);
        Close.Relative(Math.Log(mass / beta), new Exposure(1, windows).LogMass(beta));
    }

    [Fact]
    public void The_greatest_likelihood_of_one_window_matches_a_climb()
    {
        foreach (double width in Widths)
        {
            foreach (double depth in new[] { 1e-9, 0.003, 0.1, 0.25, 0.4, 0.499, 0.5, 0.8, 0.999 })
            {
                var columns = new WindowColumns();
                columns.Add(width, 3, -depth * width);
                var climbed = new ShapeLikelihood(new FailureGroup(new(1, [new(0, width, 1)]), 3, -3 * depth * width));
                Assert.Equal(climbed.Maximum, columns.OwnMaxima(), 1e-10);
            }
        }
    }

    [Fact]
    public void A_fleet_s_sample_takes_the_random_numbers_that_its_systems_would()
    {
        SystemHistory[] systems = [.. Late(20, 4).Systems, .. Fleets.Untidy.Systems, .. Late(17, 60).Systems];
        var groups = Array.ConvertAll(systems, FailureGroup.Free);
        SeededRandom together = new(5), singly = new(5);
        new FailureSampler(systems, 1.5).Redraw(together, groups);
        foreach (var group in groups)
        {
            double sum = new FailureAgeDistribution(group.Exposure, 1.5).DrawSum(singly, group.Count);
            Assert.Equal(sum, group.SumOfLogs, 1e-11);
        }

        double[] times = new double[1003];
        ArrivalTimes.Fill(together, times);
        double total = 0;
        Assert.All(times, time => Close.Relative(total += singly.NextExponential(), time));
        Assert.Equal(singly.NextDouble(), together.NextDouble());
    }

    [Fact]
    public void A_system_s_test_of_fit_is_the_same_in_a_fleet_as_alone()
    {
        var fleet = Late(32, 14);
        var inference = new InferenceOptions(simulations: 101);
        var tests = PowerLawFitTests.Of(fleet, inference).Systems;
        Assert.True(tests.Count(each => each.Test.Outcome is not null) > 20);
        foreach (var (system, inFleet) in fleet.Systems.Zip(tests, (system, each) => (system, each.Test.Outcome)))
        {
            var alone = PowerLawFitTests.Of(new([system]), inference).Pooled.Outcome;
            Assert.Equal(alone?.PValue, inFleet?.PValue);
            Close.Relative(alone?.UpperCriticalValue ?? 1, inFleet?.UpperCriticalValue ?? 1);
        }
    }

    [Theory]
    [InlineData(1.5, 7.0)]
    [InlineData(1.5, 1.2)]
    [InlineData(0.4, 7.0)]
    public void Systems_of_one_shape_get_the_policies_of_searches_of_their_own(double beta, double atFailure)
    {
        var problem = new ReplacementProblem(new(6, 1, atFailure), presentPolicy: new(2, 3));
        var options = new RepairableStudyOptions
        {
            FleetModel = FleetModel.CommonShape,
            Problem = problem,
            Inference = new(simulations: 99),
        };
        var study = RepairableStudy.Run(Late(3, 30, beta), options);
        Assert.Equal(3, study.Recommendations.Count);
        foreach (var (model, shared) in study.Fit.Models.Zip(study.Recommendations))
        {
            var own = PolicyOptimizer.Optimize(model.PowerLaw, problem, model.PresentAge);
            var ages = DecisionUncertainty.BestAge(
                model, problem, 0.9, each => PolicySearch.Best(each, problem, default));
            var expected = Figures(own.Best, own.Alternatives, ages);
            var actual = Figures(shared.Best, shared.Alternatives, shared.Certainty.BestAge);
            Assert.Equal(expected.Select(each => each is null), actual.Select(each => each is null));
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First ?? 0, pair.Second ?? 0, 1e-7));
        }
    }

    [Fact]
    public void Work_that_is_shared_keeps_its_order_its_faults_and_its_cancellation()
    {
        int[] items = [.. Enumerable.Range(0, 1000)];
        Assert.Equal(items.Select(item => -item), Work.Map(items, item => -item, default));
        Assert.Throws<DivideByZeroException>(() => Work.Map(items, item => 1 / (item - 500), default));
        using var source = new CancellationTokenSource();
        int Cancelling(int item)
        {
            source.Cancel();
            return item;
        }

        Assert.Throws<OperationCanceledException>(() => Work.Map(items, Cancelling, source.Token));
    }

    private static double?[] Figures(PolicyOutcome best, PolicyAlternatives others, Interval? ages) =>
    [
        .. others.ByFailureLimit.Concat([best, others.AtEachFailure.Outcome, others.Present!.Outcome]).SelectMany(
            each => new[] { each.Age, each.FailureLimit, each.CostRate, each.CycleLength, each.ExpectedFailures }),
        .. others.NearOptimalAges.SelectMany(band => new[] { band.Lower, band.Upper }),
        others.AtEachFailure.Saving,
        others.Present.SavingShare,
        others.RepairCostRateNow,
        ages?.Lower,
        ages?.Upper,
    ];

    private static Fleet Late(int systems, double failures, double beta = 1.5)
    {
        var random = new SeededRandom(2);
        SystemHistory System(int index)
        {
            double Age(double expected) => Math.Pow(expected / failures, 1 / beta);

            double start = failures * random.NextDouble(), end = start + failures;
            List<double> ages = [];
            for (double at = start; (at += random.NextExponential()) < end;)
            {
                ages.Add(Age(at));
            }

            return new($"S{index}", ages, [new(Age(start), Age(end))]);
        }

        return new(Enumerable.Range(0, systems).Select(System));
    }
}
