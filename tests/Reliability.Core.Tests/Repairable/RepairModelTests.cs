using CsCheck;
using MathNet.Numerics.Distributions;
using Reliability.Core.Cycles;
using Reliability.Core.Grids;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Tests.Lifetimes;

namespace Reliability.Core.Tests.Repairable;

/// <summary>
/// A repair model that the product does not have goes through the same fitter, region, optimizer and grid: perfect
/// repair with gamma times between failures. Its answers are from mpmath and SciPy.
/// </summary>
public class RepairModelTests
{
    private static readonly Renewal Model = new(4, 250);

    [Fact]
    public void The_fit_and_the_interval_of_its_best_age_match_a_direct_search()
    {
        var fit = new RenewalFit(Fleets.Watched("", 3300, 310, 455, 875, 1135, 1650, 1840, 2220, 2830, 3105));
        Close.Relative(5.87664557808248, ((Renewal)fit.Model).Shape, Close.Solver);
        Close.Relative(59.2454791238581, ((Renewal)fit.Model).Scale, Close.Solver);
        var problem = new ReplacementProblem(new(null, 1, 5), fixedFailureLimit: 1);
        var bestAge = DecisionUncertainty.BestAge(fit, problem, 0.9, each => PolicySearch.Best(each, problem, default));
        Lives.AssertInterval(136.1953523176643, 221.84173104648033, bestAge, Close.BestAge);
    }

    // A repair renews the system, so no limit is block replacement and a limit of 1 is age replacement.
    [Theory]
    [InlineData(20, null, 470.267658086, 0.00343234609233)]
    [InlineData(5, 1, 489.196676391, 0.00326470474393)]
    public void The_optimizer_finds_the_known_optima(double atFailure, int? limit, double age, double costRate)
    {
        var best = PolicyOptimizer.OptimumOf(Model, new(new(5, 1, atFailure)), null, null, default).Best;
        Assert.Equal(limit, best.FailureLimit);
        Close.Relative(age, best.Age, Close.BestAge);
        Close.Relative(costRate, best.CostRate);
    }

    [Fact]
    public void Cheap_perfect_repairs_mean_never_replacing()
    {
        var best = PolicyOptimizer.OptimumOf(Model, new(new(1, 5)), null, null, default).Best;
        Assert.Equal((null, null), (best.Age, best.FailureLimit));
        Close.Relative(0.001, best.CostRate);
    }

    [Fact]
    public void The_grid_matches_a_simulated_system()
    {
        double[] cells = new double[4];
        var kernel = new CycleKernel(Model.WithLimit, new(2, 3), new(5, 1, 8), new(10, 20, 90), GridMetric.CostRate);
        kernel.Fill([1500, 2800], 0, 2, cells, default);
        double[] simulated = [Simulate(1500, 2), Simulate(2800, 2), Simulate(1500, 3), Simulate(2800, 3)];
        Assert.All(simulated.Zip(cells), pair => Close.Relative(pair.First, pair.Second, Close.Simulated));
    }

    [Fact]
    public void The_power_law_has_the_same_optimum_without_its_fast_paths() =>
        Gen.Select(Gen.Double[1.3, 5], Gen.Double[0.5, 20], Gen.Double[1, 30], Gen.Double[0, 30]).Holds(25, drawn =>
        {
            var (beta, repair, atFailure, duration) = drawn;
            var model = new PowerLaw(beta, 1000);
            var problem = new ReplacementProblem(new(repair, 5, atFailure), new(duration, 2 * duration));
            var fast = PolicySearch.Best(model, problem, default);
            var general = PolicySearch.Best(new PlainModel(model), problem, default);
            Assert.Equal((fast.Age is null, fast.FailureLimit), (general.Age is null, general.FailureLimit));
            Close.Relative(fast.Rate, general.Rate);
            Close.Relative(fast.Age ?? 1, general.Age ?? 1, Close.BestAge);
        });

    [Fact]
    public void The_power_law_has_the_same_fit_and_intervals_without_its_closed_forms()
    {
        var fast = PowerLawEstimator.Fit(Fleets.Untidy, FleetModel.Identical).Models[0];
        var likelihood = new PoissonLikelihood(Fleets.Untidy);
        var top = Fitter.Maximize(likelihood, [0.0, 0])!;
        var region = new LikelihoodRegion<PowerLaw>(likelihood, top, PoissonLikelihood.ModelAt, new(0.95, false));
        Close.Relative(fast.Beta.Value, PoissonLikelihood.ModelAt(top.Point).Beta, Close.Solver);
        var theta = fast.Theta.Interval!;
        Lives.AssertInterval(theta.Lower!.Value, theta.Upper!.Value, region.PositiveBounds(model => model.Theta));
    }

    [Fact]
    public void A_search_among_failure_limits_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var model = new CancellingModel(source);
        Assert.Throws<OperationCanceledException>(() => PolicySearch.Best(model, new(new(5, 1, 2)), source.Token));
        Assert.Equal(1, model.LimitsTried);
    }

    private static double Simulate(double ageLimit, int failureLimit)
    {
        var random = new SeededRandom(3);
        double cost = 0, time = 0;
        for (int cycle = 0; cycle < 50_000; cycle++)
        {
            double age = Gamma.Sample(random, 4, 1 / 250.0);
            for (int failure = 1; failure < failureLimit && age < ageLimit; failure++)
            {
                (cost, time) = (cost + 5, time + 10);
                age += Gamma.Sample(random, 4, 1 / 250.0);
            }

            (cost, time) = age < ageLimit ? (cost + 8, time + age + 90) : (cost + 1, time + ageLimit + 20);
        }

        return cost / time;
    }

    private sealed class CancellingModel(CancellationTokenSource source) : ICycleModel
    {
        public int LimitsTried { get; private set; }

        public CycleCurve WithLimit(int? failureLimit)
        {
            if (failureLimit is not null)
            {
                LimitsTried++;
                source.Cancel();
            }

            return Model.WithLimit(failureLimit);
        }

        public double Rocof(double age) => Model.Rocof(age);
    }

    private sealed record Renewal(double Shape, double Scale) : ICycleModel
    {
        public CycleCurve WithLimit(int? failureLimit) => new RenewalCycles(this, failureLimit);

        public double Rocof(double age) =>
            Enumerable.Range(1, 1000).Sum(failure => Gamma.PDF(failure * Shape, 1 / Scale, age));
    }

    // The j-th failure comes at a gamma age of j times the shape.
    private sealed class RenewalCycles(Renewal model, int? limit) : CycleCurve(limit)
    {
        private double Mean => model.Shape * model.Scale;

        protected override double MostFailures => 8;

        public override Cycle At(double? age)
        {
            if (age is not { } end)
            {
                return FailureLimit is { } last ? new(last - 1, 0, 1, last * Mean, 0) : Cycle.BetweenRepairs(Mean);
            }

            double x = end / model.Scale;
            double repairs = Enumerable.Range(1, FailureLimit - 1 ?? 10_000)
                .Select(failure => IncompleteGamma.Lower(failure * model.Shape, x))
                .TakeWhile(chance => chance > 1e-30).Sum();
            if (FailureLimit is not { } n)
            {
                return new(repairs, 1, 0, end, 0);
            }

            var (atFailure, planned) = IncompleteGamma.Both(n * model.Shape, x);
            double time = (end * planned) + (n * Mean * IncompleteGamma.Lower((n * model.Shape) + 1, x));
            return new(repairs, planned, atFailure, time, 0);
        }

        public override double AgeAtFailures(double expected) =>
            Mean * Math.Max(expected, Math.Pow(expected, 1 / model.Shape));
    }

    private sealed class RenewalFit : Likelihood, IRepairFit
    {
        private readonly SystemHistory system;
        private readonly Expansion top;

        public RenewalFit(SystemHistory system)
            : base([new(-4, 8), new(-20, 20)])
        {
            this.system = system;
            top = Fitter.Maximize(this, [0.0, 0])!;
        }

        public ICycleModel Model => Parameters(top.Point);

        public override double At(double[] point)
        {
            var (shape, scale) = Parameters(point);
            var life = new GammaLife(shape, scale);
            double running = system.End - system.Ages[^1];
            return system.GapsByWindow().Single().Sum(life.LogDensity) + life.LogReliability(running);
        }

        public (double Least, double Greatest) Range(double level, Func<ICycleModel, double> quantity) =>
            new LikelihoodRegion<Renewal>(this, top, Parameters, new(level, Joint: false)).Range(quantity);

        public double Greatest(double level, Func<ICycleModel, double> quantity) =>
            new LikelihoodRegion<Renewal>(this, top, Parameters, new(level, Joint: true)).Greatest(quantity);

        private Renewal Parameters(double[] point) =>
            new(Math.Exp(point[0]), system.End * Math.Exp(point[1] - point[0]));
    }

    /// <summary>A model without its fast paths.</summary>
    private sealed class PlainModel(ICycleModel inner) : ICycleModel
    {
        public CycleCurve WithLimit(int? failureLimit) => new PlainCycles(inner.WithLimit(failureLimit));

        public double Rocof(double age) => inner.Rocof(age);
    }

    private sealed class PlainCycles(CycleCurve inner) : CycleCurve(inner.FailureLimit)
    {
        public override Cycle At(double? age) => inner.At(age);

        public override double AgeAtFailures(double expected) => inner.AgeAtFailures(expected);
    }

    /// <summary>The power law's likelihood as the textbooks write it, in ln β and the log of W(1000).</summary>
    private sealed class PoissonLikelihood(Fleet fleet) : Likelihood([new(-2, 3), new(-5, 5)])
    {
        public static PowerLaw ModelAt(double[] point) =>
            new(Math.Exp(point[0]), 1000 * Math.Exp(-point[1] / Math.Exp(point[0])));

        public override double At(double[] point)
        {
            var model = ModelAt(point);
            double Expected((double Start, double End) window) =>
                model.ExpectedFailures(window.End) - model.ExpectedFailures(window.Start);
            double LogRate(double age) => Math.Log(model.Rocof(age));
            return fleet.Systems.Sum(system => system.Ages.Sum(LogRate) - system.Windows.Sum(Expected));
        }
    }
}
