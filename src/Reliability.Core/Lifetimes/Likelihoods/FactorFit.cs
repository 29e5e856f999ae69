using System.Numerics.Tensors;
using Reliability.Core.Factors;
using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// A family whose time is stretched by factors: R(t | x) = R₀(t/s), with ln s linear in x. Its distribution is that
/// under given conditions.
/// </summary>
internal sealed class FactorFit : ILifeFit
{
    // With more work than this in one value, and failures enough, the normal approximation stands in for the profile.
    private const long MostWorkToProfile = 200_000;
    private const int LeastFailuresToApproximate = 200;

    private readonly LifeSample sample;
    private readonly Axis axis;
    private readonly FactorLikelihood likelihood;
    private readonly double[] conditions;

    private FactorFit(
        LifeSample sample, FamilyForm form, Axis axis, FactorLikelihood likelihood, Hilltop top, double[] conditions)
    {
        (this.sample, Form, this.axis, this.likelihood, this.conditions) = (sample, form, axis, likelihood, conditions);
        (Point, LogLikelihood) = (top.Point, top.Value + likelihood.LogJacobian);
        Distribution = At(Point);
    }

    public FamilyForm Form { get; }

    public double[] Point { get; }

    public LifeDistribution Distribution { get; }

    public double? LogLikelihood { get; }

    public int FreeParameters => Point.Length - Form.Held;

    private FactorDesign Design => sample.Factors!;

    public static bool Takes(FamilyForm form) => form.LogStretch([1, 0], new(true, 1, 1)) is not null;

    /// <param name="conditions">The row of the design that the distribution is wanted at.</param>
    public static (FactorFit? Fit, NoAnswer? NoAnswer) Of(
        LifeSample sample, FamilyForm form, double[] conditions, CancellationToken cancellationToken)
    {
        var (pooled, noAnswer) = LikelihoodFit.Of(sample, form, cancellationToken);
        if (pooled?.LogLikelihood is null)
        {
            return (null, noAnswer ?? new("NO_FAILURES", "No part has failed, so no factor's effect can be told."));
        }

        int[] terms = [.. Enumerable.Range(0, sample.Factors!.TermCount)];
        var likelihood = new FactorLikelihood(sample, form, pooled.Axis, terms, null, cancellationToken);
        var top = JointAscent.Climb(likelihood, [.. pooled.Point, .. new double[terms.Length]]);
        if (!top.IsMaximum)
        {
            return (null, WhyNoMaximum(sample, form));
        }

        var fit = new FactorFit(sample, form, pooled.Axis, likelihood, top, conditions);
        return fit.Distribution.IsInRange ? (fit, null) : (null, LikelihoodFit.OutOfRange(form));
    }

    public LifeDistribution At(double[] point) => Form.At([point[0], point[1] + Effect(point, conditions)], axis);

    public double Stretch(double[] point, int record) =>
        Math.Exp(LogStretch(point) * (Effect(point, Design.Row(record)) - Effect(point, conditions)));

    /// <summary>The logarithm of the life ratio of a term, in the unit of its factor.</summary>
    public double Coefficient(double[] point, int term) => LogStretch(point) * point[term + 2] / Design.Scale(term);

    /// <summary>The records, with each age turned into what it would have been under the conditions.</summary>
    public LifeSample Adjusted() =>
        new([.. sample.Records.Select((record, index) => record.Stretched(1 / Stretch(Point, index)))]);

    /// <summary>The standard error of ln(life under the conditions over that of the average record).</summary>
    public double StretchDeviation()
    {
        const double OneDeviation = 0.6827;
        double Ratio(double[] point) => Math.Exp(LogStretch(point) * Effect(point, conditions));
        var level = new RegionSettings(OneDeviation, false, IntervalMethod.NormalApproximation);
        var bounds = new ClimbedRegion<double>(likelihood, Point, Ratio, level, Form.FreeParameters)
            .PositiveBounds(ratio => ratio);
        return bounds is { Lower: > 0 and var lower, Upper: { } upper } ? Math.Min(3, Math.Log(upper / lower) / 2) : 0;
    }

    public Likelihood Weighted(double[] weights, CancellationToken cancellationToken) => new FactorLikelihood(
        sample, Form, axis, [.. Enumerable.Range(0, Design.TermCount)], weights, cancellationToken);

    public IRegion<LifeDistribution> Region(double level, bool joint, CancellationToken cancellationToken) =>
        RegionOf(At, level, joint);

    public IRegion<TModel> RegionOf<TModel>(Func<double[], TModel> modelAt, double level, bool joint)
    {
        var method = likelihood.Work > MostWorkToProfile && sample.FailureCount >= LeastFailuresToApproximate
            ? IntervalMethod.NormalApproximation
            : IntervalMethod.ProfileLikelihood;
        return new ClimbedRegion<TModel>(likelihood, Point, modelAt, new(level, joint, method), Form.FreeParameters);
    }

    /// <summary>The greatest log-likelihood with one factor left out.</summary>
    public double LogLikelihoodWithout(Factor factor, CancellationToken cancellationToken)
    {
        int[] terms = [.. Enumerable.Range(0, Design.TermCount).Except(factor.Terms)];
        var fewer = new FactorLikelihood(sample, Form, axis, terms, null, cancellationToken);
        double[] pooled = LikelihoodFit.Of(sample, Form, cancellationToken).Fit!.Point;
        return JointAscent.Climb(fewer, [.. pooled, .. new double[terms.Length]]).Value + fewer.LogJacobian;
    }

    private static double Effect(double[] point, ReadOnlySpan<double> row) =>
        TensorPrimitives.Dot(point.AsSpan(2), row);

    private static NoAnswer WhyNoMaximum(LifeSample sample, FamilyForm form)
    {
        string cause = sample.Factors!.LevelWithoutFailures(record => !sample.Records[record].IsSuspension) is { } level
            ? $"no part with {Names.Quote(level)} has failed, so its life ratio has no bound. Leave those parts out, "
                + "or join them to another level."
            : "the factors part the failures from the survivors, or explain the failure ages exactly. Use fewer.";
        return new("NO_FINITE_MAXIMUM", $"The {form.Name} likelihood has no finite maximum: {cause}");
    }

    private double LogStretch(double[] point) => Form.LogStretch(point, axis)!.Value;
}
