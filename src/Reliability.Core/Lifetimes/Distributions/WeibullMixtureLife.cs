using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// Two populations, each a Weibull: R = share·R₁ + (1 − share)·R₂. A fit puts the lesser scale first.
/// </summary>
public sealed class WeibullMixtureLife : LifeDistribution
{
    internal static readonly FamilyForm Form = new MixtureForm
    {
        FromParameters = given =>
            new WeibullMixtureLife(given("share"), given("shape1"), given("scale1"), given("shape2"), given("scale2")),
    };

    private readonly double logShare;
    private readonly double logRest;

    public WeibullMixtureLife(double share, double shape1, double scale1, double shape2, double scale2)
        : this(
            Require.InRange(share, 1e-12, 1 - 1e-12),
            RichForm.CheckedWeibull(shape1, scale1, "1"),
            RichForm.CheckedWeibull(shape2, scale2, "2"))
    {
    }

    private WeibullMixtureLife(double share, WeibullLife first, WeibullLife second)
        : base(Form)
    {
        (Share, First, Second) = (share, first, second);
        (logShare, logRest) = (Math.Log(share), Elementary.Log1P(-share));
    }

    /// <summary>The share of the parts that belong to the first population.</summary>
    public double Share { get; }

    public WeibullLife First { get; }

    public WeibullLife Second { get; }

    public override double Mean => Mixed(First.Mean, Second.Mean);

    public override double StandardDeviation => double.Hypot(
        double.Hypot(Math.Sqrt(Share) * First.StandardDeviation, Math.Sqrt(1 - Share) * Second.StandardDeviation),
        Math.Sqrt(Share * (1 - Share)) * (First.Mean - Second.Mean));

    public override HazardTrend HazardTrend => HazardShape.Of(this);

    internal override IReadOnlyList<(string Name, double Value)> Parameters =>
    [
        ("share", Share),
        ("shape1", First.Shape),
        ("scale1", First.Scale),
        ("shape2", Second.Shape),
        ("scale2", Second.Scale),
    ];

    internal override bool IsInRange => First.IsInRange && Second.IsInRange;

    internal override IEnumerable<LifeDistribution> Parts => [First, Second];

    // Each population's hazard, by its share of the survivors.
    public override double Hazard(double age)
    {
        double logOdds = logShare + First.LogReliability(age) - logRest - Second.LogReliability(age);
        double first = 1 / (1 + Math.Exp(-logOdds)), second = 1 / (1 + Math.Exp(logOdds));
        return double.IsNaN(logOdds)
            ? Math.Min(First.Hazard(age), Second.Hazard(age))
            : (first > 0 ? first * First.Hazard(age) : 0) + (second > 0 ? second * Second.Hazard(age) : 0);
    }

    internal override double LogDensity(double age) => LogMixed(First.LogDensity(age), Second.LogDensity(age));

    internal override double LogReliability(double age)
    {
        double first = First.LogReliability(age), second = Second.LogReliability(age);
        double failed = -Mixed(Elementary.ExpM1(first), Elementary.ExpM1(second));
        return failed < 0.5 ? Elementary.Log1P(-failed) : LogMixed(first, second);
    }

    internal override double AgeAtHazard(double hazard)
    {
        double first = First.AgeAtHazard(hazard), second = Second.AgeAtHazard(hazard);
        return AgeBetween(hazard, Math.Min(first, second), Math.Max(first, second));
    }

    internal override double Service(double age) => Mixed(First.Service(age), Second.Service(age));

    private double Mixed(double first, double second) => (Share * first) + ((1 - Share) * second);

    private double LogMixed(double first, double second) => Elementary.LogSum(logShare + first, logRest + second);

    /// <summary>The last coordinate is the logit of the share.</summary>
    private sealed record MixtureForm() : TwoWeibullForm(LifeFamily.WeibullMixture, "Weibull mixture", "populations")
    {
        public override IReadOnlyList<Coordinate> Coordinates { get; } = [Shape, Offset, Shape, Offset, new(-25, 25)];

        public override LifeDistribution At(double[] point, Axis axis) => new WeibullMixtureLife(
            1 / (1 + Math.Exp(-point[4])), WeibullAt(point[0], point[1], axis), WeibullAt(point[2], point[3], axis));

        protected override WeibullSumLikelihood LikelihoodIn(
            IReadOnlyList<Coordinate> coordinates, AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
            new MixtureLikelihood(coordinates, sample, axis, cancellationToken);

        // The suspensions go to each side in turn.
        protected override IEnumerable<double[]> StartsFrom(
            AxisSample early, AxisSample late, AxisSample whole, Func<AxisSample, double[]> weibullOf)
        {
            double[] Start(AxisSample first, AxisSample second) =>
                [.. weibullOf(first), .. weibullOf(second), Math.Log(first.PartCount / second.PartCount)];

            yield return Start(early, late with { Suspensions = whole.Suspensions });
            if (whole.Suspensions.Length > 0)
            {
                yield return Start(early with { Suspensions = whole.Suspensions }, late);
            }
        }

        protected override double[] Ordered(double[] point) =>
            point[1] / point[0] <= point[3] / point[2] ? point : [point[2], point[3], point[0], point[1], -point[4]];
    }

    private sealed class MixtureLikelihood(
        IReadOnlyList<Coordinate> coordinates, AxisSample sample, Axis axis, CancellationToken cancellationToken)
        : WeibullSumLikelihood(coordinates, sample, axis, cancellationToken)
    {
        protected override void AddFailure(WeibullSums sums, double logAge, double weight) =>
            sums.Explained += weight * Add(sums, sums.First.Density(logAge), sums.Second.Density(logAge), weight);

        protected override void AddSurvival(WeibullSums sums, double logAge, double weight) =>
            Add(sums, sums.First.Survival(logAge), sums.Second.Survival(logAge), weight);

        protected override void AddSpan(WeibullSums sums, FailureSpan span) =>
            sums.Explained += span.Weight * Add(sums, sums.First.Within(span), sums.Second.Within(span), span.Weight);

        // The logit is added to the first population's term, and ln(1 + odds) taken from each record's.
        protected override void Finish(WeibullSums sums, double parts)
        {
            double logit = sums.Point[4], share = 1 / (1 + Math.Exp(-logit));
            sums.Value -= parts * Elementary.LogSum(0, logit);
            sums.Gradient[4] -= parts * share;
            sums.Hessian[^1] -= parts * share * (1 - share);
        }

        /// <summary>Adds a record, and gives the chance that it is of the first population.</summary>
        private static double Add(WeibullSums sums, LineTerm first, LineTerm second, double weight)
        {
            var (log, chance, rest) = WeibullSums.Shares(first.Value + sums.Point[4], second.Value);
            sums.Value += weight * log;
            sums.AddDerivatives(0, first, weight * chance);
            sums.AddDerivatives(2, second, weight * rest);
            sums.Gradient[4] += weight * chance;
            sums.AddSquare([first.Slope, first.Offset, -second.Slope, -second.Offset, 1], weight * chance * rest);
            return chance;
        }
    }
}
