using Reliability.Core.Inference;
using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

/// <summary>The maximum of one family's likelihood, and what is needed to explore the region around it.</summary>
internal sealed class LikelihoodFit
{
    // Failure intervals cannot be condensed; with this many of them the normal approximation is as good as the profile.
    private const int MostSpansToProfile = 1000;

    private readonly AxisSample positions;
    private AxisSample? condensed;

    private LikelihoodFit(FamilyForm form, Axis axis, AxisSample positions, Ridge top)
    {
        (Form, Axis, this.positions, Top) = (form, axis, positions, top);
        Distribution = axis.Distribution(form, top.Offset, top.Slope);
    }

    public FamilyForm Form { get; }

    public Axis Axis { get; }

    public Ridge Top { get; }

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

        var axis = Axis.Of(sample, form.Logarithmic);
        var positions = AxisSample.Of(sample, axis);
        var likelihood = Likelihood.Of(positions, form.Standard, cancellationToken);
        var found = form.FixedSpread is { } spread ? likelihood.At(axis.Width / spread, default) : likelihood.Maximize(new Ridge { Slope = FirstSlope(positions.Failures) });
        if (found is not { } top || !double.IsFinite(top.Value))
        {
            return (null, new("NO_FINITE_MAXIMUM", $"The {form.Name} likelihood has no finite maximum: it keeps rising as the spread of the lives grows. Try another family, or fix the Weibull shape."));
        }

        var fit = new LikelihoodFit(form, axis, positions, top);
        return fit.Distribution.IsInRange ? (fit, null) : (null, OutOfRange(form));
    }

    public static NoAnswer OutOfRange(FamilyForm form) =>
        new("ESTIMATE_OUT_OF_RANGE", $"The best {form.Name} fit puts the typical life below 0 or outside 1e-100 to 1e100, so the family does not describe these lives.");

    /// <summary>The distributions that the data do not reject, for one quantity at a time or for all parameters together.</summary>
    public LikelihoodRegion Region(double level, bool joint, CancellationToken cancellationToken)
    {
        if (positions.Spans.Length > MostSpansToProfile)
        {
            return new(Form, Axis, new QuadraticLikelihood(Top), Top, new(level, joint, IntervalMethod.NormalApproximation, Likelihood.LeastSlope));
        }

        // With late entry, a flatter line makes two large log-reliabilities cancel.
        var likelihood = Likelihood.Of(condensed ??= positions.Condensed(Top.Slope), Form.Standard, cancellationToken);
        var method = HasFailures ? IntervalMethod.ProfileLikelihood : IntervalMethod.Exact;
        return new(Form, Axis, likelihood, likelihood.At(Top.Slope, Top), new(level, joint, method, positions.Entries.Length > 0 ? Likelihood.LeastSlope : 1e-7));
    }

    private static double FirstSlope(WeightedValues failures) =>
        failures.Length < 2 ? 1 : Math.Clamp(Math.Sqrt(failures.Total / failures.Moments().Squares), 1, 20);

    private static NoAnswer? WhyNoMaximum(LifeSample sample, FamilyForm form)
    {
        bool shapeGiven = form is { Family: LifeFamily.Weibull, FixedSpread: not null };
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

        return form.FixedSpread is null && sample.LatestSurvival <= sample.EarliestFailure
            ? new("NO_FINITE_MAXIMUM", Invariant(
                $"The {form.Name} likelihood has no finite maximum: the records allow every part to fail at the same age, {sample.EarliestFailure:G6}, so they say nothing of the spread. Fix the Weibull shape, or wait for another failure."))
            : null;
    }
}
