using Reliability.Core.Inference;
using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

/// <summary>The maximum of one family's likelihood, and what is needed to explore the region around it.</summary>
internal sealed class LikelihoodFit : ILifeFit
{
    // Failure intervals cannot be condensed; with this many of them the normal approximation is as good as the profile.
    private const int MostSpansToProfile = 1000;

    private readonly LifeSample sample;
    private readonly AxisSample positions;
    private AxisSample? condensed;

    private LikelihoodFit(LifeSample sample, FamilyForm form, Axis axis, AxisSample positions, Expansion top)
    {
        (this.sample, Form, Axis, this.positions, Top) = (sample, form, axis, positions, top);
        Distribution = form.At(top.Point, axis);
    }

    public FamilyForm Form { get; }

    public Axis Axis { get; }

    public Expansion Top { get; }

    public double[] Point => Top.Point;

    public int FreeParameters => Form.FreeParameters;

    public LifeDistribution Distribution { get; }

    /// <summary>Nothing for a Weibayes bound, which is no maximum.</summary>
    public double? LogLikelihood => HasFailures ? Top.Value + Axis.LogJacobian(positions.Failures) : null;

    private bool HasFailures => positions.Failures.Length + positions.Spans.Length > 0;

    public static (LikelihoodFit? Fit, NoAnswer? NoAnswer) Of(LifeSample sample, FamilyForm form, CancellationToken cancellationToken)
    {
        if (WhyNoMaximum(sample, form) is { } reason)
        {
            return (null, reason);
        }

        var axis = form.AxisOf(sample);
        var positions = AxisSample.Of(sample, axis);
        if (form.Maximum(positions, axis, cancellationToken) is not { } top)
        {
            return (null, form is RichForm rich ? new("NO_FINITE_MAXIMUM", rich.WhyNoMaximum) : RisesForEver(form));
        }

        var fit = new LikelihoodFit(sample, form, axis, positions, top);
        return fit.Distribution.IsInRange ? (fit, null) : (null, OutOfRange(form));
    }

    public static NoAnswer OutOfRange(FamilyForm form) =>
        new("ESTIMATE_OUT_OF_RANGE", $"The best {form.Name} fit puts the typical life below 0 or outside 1e-100 to 1e100, so the family does not describe these lives.");

    public LifeDistribution At(double[] point) => Form.At(point, Axis);

    public Likelihood Weighted(double[] weights, CancellationToken cancellationToken) =>
        Form.LikelihoodOf(AxisSample.Of(sample.Records, weights, Axis), Axis, cancellationToken);

    /// <summary>The likelihood on a short sample, which has the same shape near the top.</summary>
    public Likelihood NearTop(CancellationToken cancellationToken)
    {
        condensed ??= Form.Condensed(positions, Axis, Top, cancellationToken);
        return Form.RegionLikelihood(condensed, Axis, cancellationToken);
    }

    public IRegion<LifeDistribution> Region(double level, bool joint, CancellationToken cancellationToken)
    {
        if (Form is RichForm rich)
        {
            // At an edge the likelihood is far from quadratic.
            bool isLong = positions.Spans.Length > MostSpansToProfile && rich.BoundedCoordinate is null;
            var method = isLong ? IntervalMethod.NormalApproximation : IntervalMethod.ProfileLikelihood;
            return new ClimbedRegion<LifeDistribution>(
                NearTop(cancellationToken), Point, At, new(level, joint, method), FreeParameters)
            {
                BoundedCoordinate = rich.BoundedCoordinate,
            };
        }

        LikelihoodRegion<LifeDistribution> Traced(Likelihood likelihood, Expansion top, IntervalMethod method) =>
            new(likelihood, top, At, new(level, joint, method));

        if (!HasFailures)
        {
            return Traced(new WeibayesBound(Form, Top, level), Top, IntervalMethod.Exact);
        }

        if (positions.Spans.Length > MostSpansToProfile)
        {
            var quadratic = new QuadraticLikelihood(Form.Coordinates, Form.Held, Top);
            return Traced(quadratic, Top, IntervalMethod.NormalApproximation);
        }

        // A condensed sample puts the top at a slightly different height.
        var near = NearTop(cancellationToken);
        return Traced(near, Top with { Value = near.At(Top.Point) }, IntervalMethod.ProfileLikelihood);
    }

    private static NoAnswer RisesForEver(FamilyForm form)
    {
        string how = form.IsClassical
            ? "as the spread of the lives grows"
            : "towards the end of a parameter's range";
        return new(
            "NO_FINITE_MAXIMUM",
            $"The {form.Name} likelihood has no finite maximum: it keeps rising {how}. "
                + "Try another family, or fix the Weibull shape.");
    }

    private static NoAnswer? WhyNoMaximum(LifeSample sample, FamilyForm form)
    {
        bool shapeGiven = form is { Family: LifeFamily.Weibull, Held: > 0 };
        if (sample.FailureCount == 0 && !(shapeGiven && sample.LatestSurvival > 0))
        {
            return new("NO_FAILURES", sample.LatestSurvival > 0
                ? "No part has failed, so no life can be estimated. A fixed Weibull shape gives a lower bound for it."
                : "No part was watched for any time, so no life can be estimated.");
        }

        if (sample.LatestSurvival == 0)
        {
            return new("NO_FINITE_MAXIMUM", "Every part had failed by its first inspection, so the data set no lower limit to the life.");
        }

        return form.FreeParameters > 1 && sample.LatestSurvival <= sample.EarliestFailure
            ? new("NO_FINITE_MAXIMUM", Invariant(
                $"The {form.Name} likelihood has no finite maximum: the records allow every part to fail at the same age, {sample.EarliestFailure:G6}, so they say nothing of the spread. Fix the Weibull shape, or wait for another failure."))
            : null;
    }
}
