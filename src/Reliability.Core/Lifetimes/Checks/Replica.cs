using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>A fit as a bootstrap sees it: the law to draw positions from, and a way to fit them again.</summary>
internal sealed class Replica(
    LikelihoodFit fit, double[] truth, Func<double, double> atHazard, Func<double[], Func<double, Tails>> tailsAt)
{
    public static Replica Of(LikelihoodFit fit) => fit.Form is LineForm line ? OfLine(fit, line.Standard) : OfAny(fit);

    /// <summary>The position at which the cumulative hazard reaches a value.</summary>
    public double AtHazard(double hazard) => atHazard(hazard);

    /// <summary>The tails of the fit to a drawn sample; nothing when it has none.</summary>
    public Func<double, Tails>? Refit(AxisSample sample, CancellationToken cancellationToken)
    {
        var likelihood = fit.Form.LikelihoodOf(sample, fit.Axis, cancellationToken);
        return Fitter.Maximize(likelihood, truth) is { } top ? tailsAt(top.Point) : null;
    }

    // Tests of a line do not depend on its location or spread, so its samples are drawn as z values.
    private static Replica OfLine(LikelihoodFit fit, StandardLife standard) =>
        new(fit, [1, 0], standard.AtCumulativeHazard, point => x => standard.TailsAt((point[0] * x) - point[1]));

    private static Replica OfAny(LikelihoodFit fit)
    {
        var axis = fit.Axis.InOwnUnit();
        var fitted = fit.Form.At(fit.Top.Point, axis);
        double AtHazard(double hazard) => axis.Position(Math.Max(1e-300, fitted.AgeAtHazard(hazard)));
        return new(fit, fit.Top.Point, AtHazard, point =>
        {
            var life = fit.Form.At(point, axis);
            return x => life.TailsAt(axis.Age(x));
        });
    }
}
