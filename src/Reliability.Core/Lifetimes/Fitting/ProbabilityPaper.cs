using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>The axes on which a distribution function is a straight line.</summary>
/// <param name="Logarithmic">Whether the axis of the ages is.</param>
/// <param name="Height">The height of a share failed.</param>
/// <param name="HeightOf">The height of the share of a distribution that has failed by an age.</param>
internal sealed record ProbabilityPaper(
    bool Logarithmic, Func<double, double> Height, Func<LifeDistribution, double, double> HeightOf)
{
    /// <summary>The textbooks plot the exponential as cumulative hazard against age, through the origin.</summary>
    public bool ThroughOrigin { get; private init; }

    /// <summary>False for Weibull paper under a rich family or modes, where the bend is what there is to see.</summary>
    public bool IsStraight { get; private init; } = true;

    /// <summary>The paper that makes every member of the family straight.</summary>
    public static ProbabilityPaper Of(LineForm form) => form.Family == LifeFamily.Exponential
        ? new(false, CumulativeHazard, (life, age) => age / life.Mean) { ThroughOrigin = true }
        : new(form.Logarithmic, form.Standard.Quantile, (life, age) => ((LocationScaleLife)life).Standardize(age));

    /// <summary>A family that is no line has no such paper, and takes the fit's log-quantiles as heights.</summary>
    public static ProbabilityPaper Of(FamilyForm form, LifeDistribution fitted)
    {
        if (form is LineForm line)
        {
            return Of(line);
        }

        if (form is RichForm or ModesForm)
        {
            return new(true, WeibullLife.Form.Standard.Quantile, (life, age) => Math.Log(-life.LogReliability(age)))
            {
                IsStraight = false,
            };
        }

        double logMedian = Math.Log(fitted.Quantile(0.5));
        double HeightAt(double hazard) => Math.Log(fitted.AgeAtHazard(hazard)) - logMedian;
        return new(
            Logarithmic: true,
            share => HeightAt(CumulativeHazard(share)),
            (life, age) => HeightAt(-life.LogReliability(age)));
    }

    private static double CumulativeHazard(double probability) => -Elementary.Log1P(-probability);
}
