using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>A limited population: only a share of the parts can fail, and those follow a Weibull.</summary>
public sealed class WeibullLimitedLife : LifeDistribution
{
    internal static readonly FamilyForm Form = new LimitedForm
    {
        FromParameters = given => new WeibullLimitedLife(given("share"), given("shape"), given("scale")),
    };

    private const double LeastShare = 1e-15;

    public WeibullLimitedLife(double share, double shape, double scale)
        : this(Require.InRange(share, LeastShare, 1), new WeibullLife(shape, scale))
    {
    }

    private WeibullLimitedLife(double share, WeibullLife failing)
        : base(Form) => (Share, Failing) = (share, failing);

    /// <summary>The share of the parts that can fail.</summary>
    public double Share { get; }

    /// <summary>The life of those parts.</summary>
    public WeibullLife Failing { get; }

    public override double Mean => Share < 1 ? double.PositiveInfinity : Failing.Mean;

    public override double StandardDeviation => Share < 1 ? double.PositiveInfinity : Failing.StandardDeviation;

    public override HazardTrend HazardTrend => Share == 1 ? Failing.HazardTrend
        : Failing.Shape > 1 ? HazardTrend.RisingThenFalling
        : HazardTrend.Falling;

    internal override IReadOnlyList<(string Name, double Value)> Parameters =>
        [("share", Share), ("shape", Failing.Shape), ("scale", Failing.Scale)];

    internal override bool IsInRange => Failing.IsInRange;

    internal override IEnumerable<LifeDistribution> Parts => [Failing];

    public override double Hazard(double age)
    {
        double canFail = Share == 1 ? 1 : Share * Failing.Reliability(age) / Reliability(age);
        return canFail > 0 ? canFail * Failing.Hazard(age) : 0;
    }

    internal override double LogDensity(double age) => Math.Log(Share) + Failing.LogDensity(age);

    internal override double LogReliability(double age)
    {
        double failed = Share * Failing.FailureProbability(age);
        return failed < 0.5
            ? Elementary.Log1P(-failed)
            : Elementary.LogSum(Math.Log(1 - Share), Math.Log(Share) + Failing.LogReliability(age));
    }

    internal override double AgeAtHazard(double hazard)
    {
        double failed = -Elementary.ExpM1(-hazard) / Share;
        return Share == 1 ? Failing.AgeAtHazard(hazard)
            : failed < 1 ? Failing.AgeAtHazard(-Elementary.Log1P(-failed))
            : double.PositiveInfinity;
    }

    internal override double Service(double age) => ((1 - Share) * age) + (Share * Failing.Service(age));

    /// <summary>The last coordinate is ln share, which reaches the plain Weibull at 0.</summary>
    private sealed record LimitedForm() : RichForm(LifeFamily.WeibullLimited, "limited Weibull", 10)
    {
        public override IReadOnlyList<Coordinate> Coordinates { get; } = [Shape, Offset, new(Math.Log(LeastShare), 0)];

        public override int? BoundedCoordinate => 2;

        public override string WhyNoMaximum =>
            "The limited Weibull likelihood has no finite maximum: it keeps rising as the failures narrow to one age.";

        public override LifeDistribution At(double[] point, Axis axis) =>
            new WeibullLimitedLife(Math.Min(1, Math.Exp(point[2])), WeibullAt(point[0], point[1], axis));

        public override Likelihood LikelihoodOf(AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
            new LimitedLikelihood(Coordinates, sample, axis, cancellationToken);

        // The Weibull of the failures alone, with shares from that which has failed up to nearly all.
        public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis)
        {
            var failures = sample with { Suspensions = WeightedValues.Empty, Entries = WeightedValues.Empty };
            double[] line = SingleWeibull(failures, axis, default)?.Point ?? [1, 0];
            double least = Math.Min(-0.01, Math.Log(sample.FailureCount / sample.PartCount));
            return Enumerable.Range(1, 5).Select(step => (double[])[.. line, least * step / 5]);
        }

        public override AxisSample Condensed(
            AxisSample sample, Axis axis, Expansion top, CancellationToken cancellationToken) =>
            sample.Condensed(axis.Width * top.Point[0]);

        protected override Hilltop? HighestHill(AxisSample sample, Axis axis, CancellationToken cancellationToken)
        {
            var single = SingleWeibull(sample, axis, cancellationToken);
            var likelihood = LikelihoodOf(sample, axis, cancellationToken);
            var gains = Starts(sample, axis).Select(start => JointAscent.Climb(likelihood, start))
                .Where(peak => peak.Value > (single?.Value + LeastGain ?? double.NegativeInfinity))
                .ToList();
            return gains.Count > 0 ? gains.Where(peak => peak.IsMaximum).MaxBy(peak => peak.Value)
                : single is null ? null
                : single with { Point = [.. single.Point, 0] };
        }
    }

    private sealed class LimitedLikelihood(
        IReadOnlyList<Coordinate> coordinates, AxisSample sample, Axis axis, CancellationToken cancellationToken)
        : WeibullSumLikelihood(coordinates, sample, axis, cancellationToken)
    {
        protected override void AddFailure(WeibullSums sums, double logAge, double weight) =>
            AddFailed(sums, sums.First.Density(logAge), weight);

        protected override void AddSpan(WeibullSums sums, FailureSpan span) =>
            AddFailed(sums, sums.First.Within(span), span.Weight);

        // The derivatives of ln R, from those of R = 1 − share·F over R.
        protected override void AddSurvival(WeibullSums sums, double logAge, double weight)
        {
            var term = sums.First.Survival(logAge);
            double logShare = sums.Point[2], failed = -Math.Exp(logShare) * Elementary.ExpM1(term.Value);
            double log = failed < 0.5
                ? Elementary.Log1P(-failed)
                : Elementary.LogSum(Elementary.LogComplement(logShare), logShare + term.Value);
            double canFail = Math.Exp(logShare + term.Value - log), byShare = -failed / Math.Exp(log);
            sums.Value += weight * log;
            sums.AddDerivatives(0, term, weight * canFail);
            sums.Gradient[2] += weight * byShare;
            sums.AddSquare([term.Slope, term.Offset, 1], weight * canFail);
            sums.Hessian[^1] += weight * (byShare - canFail);
            sums.AddSquare([canFail * term.Slope, canFail * term.Offset, byShare], -weight);
        }

        private static void AddFailed(WeibullSums sums, LineTerm term, double weight)
        {
            sums.Add(0, term, weight);
            sums.Value += weight * sums.Point[2];
            sums.Gradient[2] += weight;
        }
    }
}
