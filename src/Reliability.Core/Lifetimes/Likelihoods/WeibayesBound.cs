using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The likelihood of a Weibull of known shape when nothing has failed. It rises for ever, and its region is the exact
/// one-sided bound at a level: the scales under which no failure has at least the chance 1 − level.
/// </summary>
/// <param name="top">The Weibayes estimate, at which one failure is expected.</param>
internal sealed class WeibayesBound(FamilyForm form, Expansion top, double level)
    : Likelihood(form.Coordinates, form.Held)
{
    public override double At(double[] point) => -Math.Exp(top.Point[1] - point[1]);

    public override double? Crossing(Expansion peak, int index, int side, double floor) =>
        side < 0 ? top.Point[1] - Math.Log(-Math.Log(1 - level)) : null;
}
