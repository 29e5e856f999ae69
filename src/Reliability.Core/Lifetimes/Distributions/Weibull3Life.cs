using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>The three-parameter Weibull: nothing fails up to a threshold, and a Weibull life starts there.</summary>
public sealed class Weibull3Life : LifeDistribution
{
    internal static readonly FamilyForm Form = new ThresholdForm
    {
        FromParameters = given => new Weibull3Life(given("shape"), given("scale"), given("threshold")),
        SignedParameters = ["threshold"],
    };

    public Weibull3Life(double shape, double scale, double threshold)
        : this(new WeibullLife(shape, scale), Require.NonNegative(threshold))
    {
    }

    private Weibull3Life(WeibullLife beyond, double threshold)
        : base(Form) => (Beyond, Threshold) = (beyond, threshold);

    /// <summary>The life past the threshold.</summary>
    public WeibullLife Beyond { get; }

    public double Threshold { get; }

    public override double Mean => Threshold + Beyond.Mean;

    public override double StandardDeviation => Beyond.StandardDeviation;

    public override HazardTrend HazardTrend => Threshold == 0 ? Beyond.HazardTrend
        : Beyond.Shape >= 1 ? HazardTrend.Rising
        : HazardTrend.RisingThenFalling;

    internal override IReadOnlyList<(string Name, double Value)> Parameters =>
        [("shape", Beyond.Shape), ("scale", Beyond.Scale), ("threshold", Threshold)];

    internal override bool IsInRange => Beyond.IsInRange;

    internal override double? Corner => Threshold > 0 ? Threshold : null;

    public override double Hazard(double age) => Beyond.Hazard(age - Threshold);

    internal override double LogDensity(double age) =>
        age > Threshold ? Beyond.LogDensity(age - Threshold) : double.NegativeInfinity;

    internal override double LogReliability(double age) => age > 0 ? Beyond.LogReliability(age - Threshold) : 0;

    internal override double AgeAtHazard(double hazard) => Threshold + Beyond.AgeAtHazard(hazard);

    internal override double Service(double age) => age > Threshold ? Threshold + Beyond.Service(age - Threshold) : age;

    /// <summary>
    /// The axis starts at the first failure, t₁, and the last coordinate is ln(1 − threshold/t₁). The likelihood has no
    /// bound as the threshold nears t₁, so the answer is the highest local maximum of the profile.
    /// </summary>
    private sealed record ThresholdForm() : RichForm(LifeFamily.Weibull3, "three-parameter Weibull", 10)
    {
        private const int Nodes = 60;

        public override IReadOnlyList<Coordinate> Coordinates { get; } = [Shape, Offset, new(Math.Log(1e-6), 0)];

        public override int? BoundedCoordinate => 2;

        public override string WhyNoMaximum =>
            "The three-parameter Weibull likelihood has no maximum: it keeps rising as the threshold nears the first "
            + "failure, which is no estimate of it.";

        public override Axis AxisOf(LifeSample sample) => base.AxisOf(sample) with { Origin = sample.EarliestFailure };

        public override LifeDistribution At(double[] point, Axis axis) =>
            new Weibull3Life(WeibullAt(point[0], point[1], axis), 0 - (axis.Origin * Elementary.ExpM1(point[2])));

        public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis) =>
            Enumerable.Range(0, Nodes).Select(node => (double[])[1, 0, Coordinates[2].Least * node / (Nodes - 1)]);

        // Past t₁ the likelihood is smooth in ln(t − t₁), whatever the threshold.
        public override AxisSample Condensed(
            AxisSample sample, Axis axis, Expansion top, CancellationToken cancellationToken)
        {
            var later = sample.Where(position => position > 1e-9) with { Spans = [] };
            var shorter = later.Select(position => Math.Log(Elementary.ExpM1(axis.Width * position)))
                .Condensed(Math.Max(1, top.Point[0]) / 4)
                .Select(log => Elementary.Log1P(Math.Exp(log)) / axis.Width);
            return sample.Where(position => position <= 1e-9).Concat(shorter);
        }

        protected override Hilltop? HighestHill(AxisSample sample, Axis axis, CancellationToken cancellationToken)
        {
            var likelihood = LikelihoodOf(sample, axis, cancellationToken);
            var ages = sample.Select(axis.InOwnUnit().Age);
            double jacobian = axis.InOwnUnit().LogJacobian(sample.Failures);
            Hilltop Profile(double gap)
            {
                cancellationToken.ThrowIfCancellationRequested();
                double threshold = -Elementary.ExpM1(gap);
                var shifted = ages.Where(age => age > threshold)
                    .Select(age => Math.Log(Math.Max(0, age - threshold)) / axis.Width);
                var top = SingleWeibull(shifted, axis, cancellationToken);
                double value = top?.Value + axis.InOwnUnit().LogJacobian(shifted.Failures) - jacobian ?? double.NaN;
                return new([.. top?.Point ?? [1, 0], gap], value, top is not null);
            }

            // At the best shape and scale, the profile's slope is the likelihood's.
            double Slope(double gap)
            {
                double[] line = Profile(gap).Point[..2];
                return likelihood.At([.. line, gap + 1e-5]) - likelihood.At([.. line, gap - 1e-5]);
            }

            Hilltop Polished(Hilltop node, double from, double to)
            {
                var (low, high) = ((X: from, Y: Slope(from)), (X: to, Y: Slope(to)));
                var top = low.Y > 0 && high.Y < 0 ? Profile(Roots.Between(Slope, low, high, 1e-10)) : node;
                return top.Value > node.Value ? top : node;
            }

            Hilltop[] nodes = [.. Starts(sample, axis).Select(start => Profile(start[2]))];
            bool IsPeak(int node) => nodes[node].Value - nodes[node + 1].Value > 1e-11 * Math.Abs(nodes[node].Value)
                && (node == 0 || nodes[node].Value >= nodes[node - 1].Value);

            return Enumerable.Range(0, Nodes - 1).Where(IsPeak)
                .Select(node => Polished(nodes[node], nodes[node + 1].Point[2], nodes[Math.Max(0, node - 1)].Point[2]))
                .MaxBy(peak => peak.Value);
        }
    }
}
