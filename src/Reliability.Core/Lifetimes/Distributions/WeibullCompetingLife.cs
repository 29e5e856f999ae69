using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>Two Weibull risks that every part runs: R = R₁·R₂. A fit puts the lesser shape first.</summary>
public sealed class WeibullCompetingLife : SeriesLife
{
    internal static readonly FamilyForm Form = new CompetingForm
    {
        FromParameters = given =>
            new WeibullCompetingLife(given("shape1"), given("scale1"), given("shape2"), given("scale2")),
    };

    public WeibullCompetingLife(double shape1, double scale1, double shape2, double scale2)
        : this(RichForm.CheckedWeibull(shape1, scale1, "1"), RichForm.CheckedWeibull(shape2, scale2, "2"))
    {
    }

    private WeibullCompetingLife(WeibullLife first, WeibullLife second)
        : base(Form.Family, [first, second]) => (First, Second) = (first, second);

    public WeibullLife First { get; }

    public WeibullLife Second { get; }

    public override HazardTrend HazardTrend =>
        (Math.Min(First.Shape, Second.Shape), Math.Max(First.Shape, Second.Shape)) switch
        {
            (1, 1) => HazardTrend.Constant,
            ( >= 1, _) => HazardTrend.Rising,
            (_, <= 1) => HazardTrend.Falling,
            _ => HazardTrend.Bathtub,
        };

    internal override IReadOnlyList<(string Name, double Value)> Parameters =>
        [("shape1", First.Shape), ("scale1", First.Scale), ("shape2", Second.Shape), ("scale2", Second.Scale)];

    private sealed record CompetingForm() : TwoWeibullForm(LifeFamily.WeibullCompeting, "competing Weibull", "risks")
    {
        public override IReadOnlyList<Coordinate> Coordinates { get; } = [Shape, Offset, Shape, Offset];

        public override LifeDistribution At(double[] point, Axis axis) =>
            new WeibullCompetingLife(WeibullAt(point[0], point[1], axis), WeibullAt(point[2], point[3], axis));

        protected override WeibullSumLikelihood LikelihoodIn(
            IReadOnlyList<Coordinate> coordinates, AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
            new CompetingLikelihood(coordinates, sample, axis, cancellationToken);

        // Each side takes all other records as suspensions.
        protected override IEnumerable<double[]> StartsFrom(
            AxisSample early, AxisSample late, AxisSample whole, Func<AxisSample, double[]> weibullOf)
        {
            double[] Against(AxisSample own, AxisSample other) =>
                weibullOf(own with { Suspensions = whole.Suspensions.Concat(FailureSplit.AsSuspensions(other)) });

            return [[.. Against(early, late), .. Against(late, early)]];
        }

        protected override double[] Ordered(double[] point) =>
            point[0] <= point[2] ? point : [point[2], point[3], point[0], point[1]];
    }

    private sealed class CompetingLikelihood(
        IReadOnlyList<Coordinate> coordinates, AxisSample sample, Axis axis, CancellationToken cancellationToken)
        : WeibullSumLikelihood(coordinates, sample, axis, cancellationToken)
    {
        protected override void AddFailure(WeibullSums sums, double logAge, double weight)
        {
            AddSurvival(sums, logAge, weight);
            AddOfSum(sums, sums.First.Hazard(logAge), sums.Second.Hazard(logAge), weight, log => new(log, 1, 0));
        }

        protected override void AddSurvival(WeibullSums sums, double logAge, double weight)
        {
            sums.Add(0, sums.First.Survival(logAge), weight);
            sums.Add(2, sums.Second.Survival(logAge), weight);
        }

        protected override void AddSpan(WeibullSums sums, FailureSpan span)
        {
            AddSurvival(sums, span.Lower, span.Weight);
            AddOfSum(sums, sums.First.Rise(span), sums.Second.Rise(span), span.Weight, WeibullLine.FailsInRise);
        }

        /// <summary>Adds a function of the logarithm of the sum of two terms, which are given as logarithms.</summary>
        private static void AddOfSum(
            WeibullSums sums, LineTerm first, LineTerm second, double weight, Func<double, Jet> function)
        {
            var (log, chance, rest) = WeibullSums.Shares(first.Value, second.Value);
            var outer = function(log);
            double inner = weight * outer.First;
            sums.Value += weight * outer.Value;
            sums.Explained += weight * chance;
            sums.AddDerivatives(0, first, inner * chance);
            sums.AddDerivatives(2, second, inner * rest);
            sums.AddSquare([first.Slope, first.Offset, -second.Slope, -second.Offset], inner * chance * rest);
            sums.AddSquare(
                [chance * first.Slope, chance * first.Offset, rest * second.Slope, rest * second.Offset],
                weight * outer.Second);
        }
    }
}
