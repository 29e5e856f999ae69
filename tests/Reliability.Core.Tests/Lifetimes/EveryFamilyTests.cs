using CsCheck;
using MathNet.Numerics;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using static Reliability.Core.Tests.Lifetimes.Lives;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>What must hold for each family in the list. A new one is tested without a change here.</summary>
public class EveryFamilyTests
{
    private static readonly double[] Shares = [1e-6, 0.01, 0.3, 0.5, 0.9, 0.9999];

    public static TheoryData<LifeFamily> Families => [.. FamilyForm.All.Select(form => form.Family)];

    public static TheoryData<LifeFamily> Lines => [.. FamilyForm.All.OfType<LineForm>().Select(form => form.Family)];

    public static TheoryData<LifeFamily> Rich => [.. FamilyForm.All.Select(form => form.Family).Where(IsRich)];

    public static TheoryData<LifeFamily> Simple =>
        [.. FamilyForm.All.Select(form => form.Family).Where(family => !IsRich(family))];

    [Fact]
    public void The_list_holds_each_family_once() =>
        Assert.Equal(
            Enum.GetValues<LifeFamily>(), FamilyForm.All.Select(form => form.Family).Append(LifeFamily.Modes).Order());

    [Fact]
    public void Only_the_four_classical_families_are_fitted_unasked() => Assert.Equal(
        [LifeFamily.Exponential, LifeFamily.Weibull, LifeFamily.Normal, LifeFamily.Lognormal],
        LifeEstimator.Fit(Lives.Mixed()).Families.Select(fit => fit.Family).Order());

    [Theory]
    [MemberData(nameof(Families))]
    public void The_density_integrates_to_the_failure_probability(LifeFamily family)
    {
        var life = Specimen(family);
        Assert.All(SharesOf(life).Skip(1).Select(life.Quantile), age =>
        {
            double failed = life.FailureProbability(age) - life.FailureProbability(0);
            Close.Relative(Integral(life, life.Density, age), failed);
            Close.Relative(life.Density(age), Math.Exp(life.LogDensity(age)));
            Close.Relative(life.FailureProbability(age), Math.Exp(life.LogFailureProbability(age)));
        });
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_quantile_inverts_the_failure_probability(LifeFamily family)
    {
        var life = Specimen(family);
        Assert.All(SharesOf(life), share => Close.Relative(share, life.FailureProbability(life.Quantile(share))));
        Assert.All(
            Shares.Where(share => share > life.Reliability(1e9)),
            share => Close.Relative(share, life.Reliability(life.AgeAtHazard(-Math.Log(share)))));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_mean_is_the_integral_of_the_reliability(LifeFamily family)
    {
        var life = Specimen(family);
        double Surviving(double age) => life.Reliability(age) / life.Reliability(0);

        double end = life.AgeAtHazard(100);
        Assert.Equal(double.IsFinite(end), double.IsFinite(life.ServiceMean));
        if (double.IsFinite(end))
        {
            double mean = Integral(life, Surviving, end), square = Integral(life, age => 2 * age * Surviving(age), end);
            Close.Relative(mean, life.ServiceMean);
            Close.Relative((square / (mean * mean)) - 1, life.ServiceVariation);
        }

        Assert.All(SharesOf(life).Skip(1).Select(life.Quantile), age =>
        {
            Close.Relative(Integral(life, Surviving, age), life.Service(age));
            Close.Relative(Integral(life, Surviving, age), new ServiceTable(life).UpTo(age));
        });
    }

    // Counts in proportion to the exact probabilities have their maximum at the truth.
    [Theory]
    [MemberData(nameof(Families))]
    public void A_fit_recovers_the_parameters_from_inspections_with_late_entry(LifeFamily family)
    {
        var life = Specimen(family);
        double[] ages = [.. Enumerable.Range(1, 8).Select(step => life.Quantile(step / 10.0))];
        var records = ages.Zip(ages.Skip(1), (from, to) => LifeRecord.FailureWithin(from, to, 100, ages[0]))
            .Append(LifeRecord.Suspension(ages[^1], 200, ages[0]));
        var fitted = LifeEstimator.MaximumLikelihood(new([.. records]), family).Distribution;
        Lives.AssertParameters(fitted, Close.Solver, [.. life.Parameters.Select(parameter => parameter.Value)]);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_fit_to_a_long_censored_sample_holds_the_parameters_in_its_intervals(LifeFamily family)
    {
        var life = Specimen(family);
        var sample = IsRich(family) ? Draw(life, 10_000, 1, 150) : Draw(life, 3000, 1, 3 * life.Mean);
        var fit = LikelihoodFit.Of(sample, FamilyForm.Of(family), default).Fit!;
        var region = fit.Region(0.999, joint: false, default);
        Assert.All(life.Parameters.Index(), each =>
        {
            var interval = region.Bounds(other => other.Parameters[each.Index].Value);
            Assert.InRange(each.Item.Value, interval.Lower!.Value, interval.Upper!.Value);
            Assert.InRange(interval.Upper.Value / interval.Lower.Value, 1, 1.3);
        });
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Neither_the_unit_nor_the_order_of_rows_matters(LifeFamily family)
    {
        // A rich family needs more lives than the nine awkward ones.
        LifeRecord[] all = IsRich(family)
            ? [.. Mixed(0.05).Records, .. Draw(Specimen(family), 150, 1, 150).Records]
            : [.. Mixed().Records];
        var plain = Lives.Fit(new([.. all]), new(family)).BLives[1].Age!;
        Gen.Select(Gen.Double[-80, 80], Gen.Shuffle(Enumerable.Range(0, all.Length).ToArray())).Holds(8, drawn =>
        {
            double unit = Math.Pow(10, drawn.Item1);
            var records = Array.ConvertAll(all, record => record.Stretched(unit));
            var scaled = Lives.Fit(new([.. drawn.Item2.Select(row => records[row])]), new(family)).BLives[1].Age!;
            Close.Relative(plain.Value * unit, scaled.Value, Close.Solver);
            var (lower, upper) = (plain.Interval!.Lower, plain.Interval.Upper);
            Assert.Equal(lower is null, scaled.Interval!.Lower is null);
            Close.Relative(lower ?? 1, scaled.Interval.Lower / unit ?? 1, Close.Solver);
            Close.Relative(upper!.Value * unit, scaled.Interval.Upper, Close.Solver);
        });
    }

    [Theory]
    [MemberData(nameof(Lines))]
    public void The_fast_path_of_a_line_agrees_with_the_general_one(LifeFamily family) => Gen.ULong.Holds(6, seed =>
    {
        var life = Specimen(family);
        var drawn = Lives.Draw(life, 30, seed, 3 * life.Mean).Records;
        LifeRecord[] awkward = [LifeRecord.FailureWithin(0, 30, 2), LifeRecord.FailureWithin(35, 35.001, 1, 10)];
        var sample = new LifeSample([.. drawn, .. seed % 2 == 0 ? awkward : []]);
        var fast = LikelihoodFit.Of(sample, FamilyForm.Of(family), default).Fit!;
        var general = LikelihoodFit.Of(sample, new Plain(fast.Form) { FromParameters = _ => life }, default).Fit!;
        Close.Relative(fast.LogLikelihood!.Value, general.LogLikelihood);

        Interval MedianOf(LikelihoodFit fit) => fit.Region(0.95, false, default).Bounds(each => each.Quantile(0.5));
        var expected = MedianOf(fast);
        Close.Relative(fast.Distribution.Mean, general.Distribution.Mean, Close.Solver);
        Lives.AssertInterval(expected.Lower!.Value, expected.Upper!.Value, MedianOf(general));
    });

    // A bound once went missing where rounding put the tip of the region just below its floor.
    [Theory]
    [MemberData(nameof(Families))]
    public void A_sample_of_many_failures_sets_both_bounds(LifeFamily family) => Gen.ULong.Holds(40, seed =>
    {
        var counted = IsRich(family)
            ? Draw(Specimen(family), 300, seed, 1000).Records
            : Draw(Specimen(family), 6, seed).Records.Select(each => LifeRecord.Failure(each.Lower, 500));
        var fit = LikelihoodFit.Of(new([.. counted]), FamilyForm.Of(family), default).Fit!;
        var median = fit.Region(0.95, joint: false, default).PositiveBounds(life => life.Quantile(0.5));
        Assert.True(median.Lower < median.Upper, $"{median}");
    });

    [Theory]
    [MemberData(nameof(Rich))]
    public void Lives_at_their_median_ranks_lie_on_the_bent_line_of_a_rich_family(LifeFamily family)
    {
        var life = Specimen(family);
        var ages = Enumerable.Range(1, 200).Select(i => life.Quantile((i - 0.3) / 200.4));
        var sample =
            new LifeSample([.. ages.Select(age => age < 200 ? LifeRecord.Failure(age) : LifeRecord.Suspension(200))]);
        var plot = LifeEstimator.Fit(sample, new(family), Quick, includeCharts: true).Charts!.ProbabilityPlot;
        var line = Interpolate.Linear(plot.Line.Ages, plot.Line.Values);
        Assert.All(plot.Points.Skip(10), point => Close.Absolute(line.Interpolate(point.Age), point.Height, 0.1));
        int middle = plot.Line.Ages.Count / 2;
        Assert.True(
            plot.Line.Lower[middle] < plot.Line.Values[middle] && plot.Line.Values[middle] < plot.Line.Upper[middle]);
    }

    [Theory]
    [MemberData(nameof(Simple))]
    public void Lives_at_their_median_ranks_lie_on_a_straight_plotted_line(LifeFamily family)
    {
        var life = Specimen(family);
        var sample = LifeSample.OfFailures(Enumerable.Range(1, 200).Select(i => life.Quantile((i - 0.3) / 200.4)));
        var plot = LifeEstimator.Fit(sample, new(family), Lives.Quick, includeCharts: true).Charts!.ProbabilityPlot;
        double Across(double age) => plot.LogarithmicAges ? Math.Log(age) : age;

        var line = plot.Line;
        double rise = line.Values[^1] - line.Values[0], run = Across(line.Ages[^1]) - Across(line.Ages[0]);
        double OnLine(double age) => line.Values[0] + (rise * (Across(age) - Across(line.Ages[0])) / run);
        Close.Absolute(OnLine(line.Ages[20]), line.Values[20], Close.Formula);
        Assert.All(plot.Points, point => Close.Absolute(OnLine(point.Age), point.Height, 0.01 * rise));
        Assert.True(line.Lower[20] < line.Values[20] && line.Values[20] < line.Upper[20]);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_policies_match_a_simulated_machine(LifeFamily family) =>
        Assert.All(Enum.GetValues<LifePolicyKind>(), kind =>
        {
            var (life, random) = (Specimen(family), new SeededRandom(2));
            double cost = 0, time = 0, left = 45;
            for (int part = 0; part < 100_000; part++)
            {
                double lasts = life.AgeAtServiceHazard(random.NextExponential());
                bool fails = lasts < left;
                (cost, time) = (cost + (fails ? 5 : 1), time + Math.Min(lasts, left));
                left = fails && kind == LifePolicyKind.BlockReplacement ? left - lasts : 45;
            }

            var outcome = LifePolicyOptimizer.Evaluate(life, new(45, kind), new(null, 1, 5));
            Close.Relative(cost / time, outcome.CostRate, Close.Simulated);
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void The_present_value_of_a_policy_matches_simulated_machines(LifeFamily family) =>
        Assert.All(Enum.GetValues<LifePolicyKind>(), kind =>
        {
            var (life, random) = (Specimen(family), new SeededRandom(2));
            double value = 0;
            for (int machine = 0; machine < 10_000; machine++)
            {
                for (double time = 0, left = 45; time < 500;)
                {
                    double lasts = life.AgeAtServiceHazard(random.NextExponential());
                    bool fails = lasts < left;
                    time += Math.Min(lasts, left);
                    value += (fails ? 5 : 1) * Math.Exp(-0.015 * time) / 10_000;
                    left = fails && kind == LifePolicyKind.BlockReplacement ? left - lasts : 45;
                }
            }

            var outcome = LifePolicyOptimizer.Evaluate(life, new(45, kind), new(null, 1, 5) { DiscountRate = 0.015 });
            Close.Relative(value, outcome.PresentValue, 2 * Close.Simulated);
        });

    private static bool IsRich(LifeFamily family) => FamilyForm.Of(family) is RichForm;

    /// <summary>The shares that a life reaches, which a limited population does not all do.</summary>
    private static double[] SharesOf(LifeDistribution life) =>
        Array.FindAll(Shares, share => double.IsFinite(life.Quantile(share)));

    // A threshold's kink would spoil the rule, so each side is taken on its own.
    private static double Integral(LifeDistribution life, Func<double, double> function, double end) =>
        life.Corner is { } corner
            ? Integral(function, corner) + Integral(further => function(corner + further), end - corner)
            : Integral(function, end);

    // From 0, in the logarithm of the age, which serves a heavy tail too.
    private static double Integral(Func<double, double> function, double end) => Enumerable.Range(0, 240).Sum(step =>
        Integrate.GaussLegendre(u => end * Math.Exp(-u) * function(end * Math.Exp(-u)), step / 4.0, (step + 1) / 4.0));

    /// <summary>A family without its fast paths.</summary>
    private sealed record Plain : FamilyForm
    {
        private readonly FamilyForm inner;

        public Plain(FamilyForm inner)
            : base(inner.Family, inner.Name) => (this.inner, Logarithmic) = (inner, inner.Logarithmic);

        public override IReadOnlyList<Coordinate> Coordinates => inner.Coordinates;

        public override int Held => inner.Held;

        public override LifeDistribution At(double[] point, Axis axis) => inner.At(point, axis);

        public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis) => inner.Starts(sample, axis);
    }
}
