using MathNet.Numerics.Integration;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>The likelihood of failure modes when a failure by mode j within (l, u] has the chance ∫ hⱼR dt.</summary>
internal sealed class JointModesLikelihood(
    ModesForm form, IReadOnlyList<LifeRecord> records, int[] modeOf, double[]? weights, CancellationToken cancellation)
    : Likelihood(form.Coordinates)
{
    private static readonly GaussLegendreRule SmoothRule = new(0, 1, 8);

    private readonly (double Lower, double Upper, double Entry, int Mode, double Weight)[] rows =
    [
        .. from row in records.Index()
           group weights?[row.Index] ?? row.Item.Count
               by (row.Item.Lower, row.Item.Upper, row.Item.EntryAge, Mode: modeOf[row.Index]) into alike
           select (alike.Key.Lower, alike.Key.Upper, alike.Key.EntryAge, alike.Key.Mode, alike.Sum()),
    ];

    /// <summary>About what one expansion costs, in exact ages.</summary>
    public long Work => rows.Sum(row => row.Mode >= 0 && row.Lower < row.Upper ? 20L : 1)
        * Coordinates.Count * Coordinates.Count;

    public override double At(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        var risks = form.At(point).Risks;
        double value = 0;
        foreach (var (lower, upper, entry, mode, weight) in rows)
        {
            double failure = mode < 0 ? 0
                : lower == upper ? risks[mode].LogDensity(lower) - risks[mode].LogReliability(lower)
                : Math.Log(FailsFirst(risks, mode, lower, upper));
            value += weight * (failure - risks.Sum(risk => Total(risk, lower) - Total(risk, entry)));
        }

        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    private static double Total(LifeDistribution risk, double age) => age == 0 ? 0 : -risk.LogReliability(age);

    /// <summary>The chance that the mode strikes in the span, times that of the others not having by then.</summary>
    private static double FailsFirst(IReadOnlyList<LifeDistribution> risks, int mode, double lower, double upper)
    {
        double Others(double age)
        {
            double total = 0;
            for (int risk = 0; risk < risks.Count; risk++)
            {
                total += risk == mode ? 0 : Total(risks[risk], age);
            }

            return total;
        }

        double own = Total(risks[mode], lower), others = Others(lower);
        double strikes = -Elementary.ExpM1(own - Total(risks[mode], upper));
        double IsFirst(double share) =>
            Math.Exp(
                others - Others(Math.Min(upper, risks[mode].AgeAtHazard(own - Elementary.Log1P(-share * strikes)))));

        return strikes * (upper < 1.3 * lower
            ? Enumerable.Range(0, SmoothRule.Order)
                .Sum(i => SmoothRule.GetWeight(i) * IsFirst(SmoothRule.GetAbscissa(i)))
            : TanhSinh.Mean(IsFirst));
    }
}
