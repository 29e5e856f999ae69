using Reliability.Core.Cycles;
using Reliability.Core.Lifetimes;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>Age replacement: a cycle ends at the age limit or at the first failure.</summary>
internal sealed class LifeAgeCycles(LifeDistribution life) : CycleCurve(1)
{
    protected override double MostFailures => 40;

    /// <summary>For a Weibull life it is the (T, N) policy with N = 1, and is left to that policy's code.</summary>
    public static CycleCurve Of(LifeDistribution life)
    {
        var powerLaw = life switch
        {
            WeibullLife weibull => PowerLaw.IfInRange(weibull.Shape, weibull.Scale),
            ExponentialLife exponential => PowerLaw.IfInRange(1, exponential.Mean),
            _ => null,
        };
        return powerLaw is null ? new LifeAgeCycles(life) : new PowerLawCycles(powerLaw, 1);
    }

    public override Cycle At(double? age) => age is { } limit
        ? new(0, Math.Exp(-life.ServiceHazard(limit)), life.ServiceFailureProbability(limit), life.Service(limit), 1)
        : new(0, 0, life is WeibullLimitedLife limited ? limited.Share : 1, life.ServiceMean, 1);

    public override double AgeAtFailures(double expected) => life.AgeAtServiceHazard(expected);

    // Each population or risk has its own nodes, since one that is rare or narrow would fall between the others'.
    public override AgeScan Scan(Tariff tariff)
    {
        var scan = base.Scan(tariff);
        if (life.IsSimple)
        {
            return scan;
        }

        double[] corners = [.. life.Parts.Select(part => part.Corner).OfType<double>()];
        var nodes = life.Parts.SelectMany(part => new LifeAgeCycles(part).OwnNodes(tariff))
            .Concat(corners.Select(corner => Math.Log(corner) - 1e-12));
        return scan with { Nodes = nodes.Order(), Corners = corners };
    }

    protected override CycleCurve Discounted(Tariff tariff) =>
        new DiscountedCycles(this, tariff.DiscountRate, SlopeStep) { Intensity = life.Hazard };

    protected override double Slope(double age, in Tariff tariff) =>
        (life.Hazard(age) * tariff.TimeWorthOfNextFailure(At(age))) - 1;

    private IEnumerable<double> OwnNodes(Tariff tariff) => base.Scan(tariff).Nodes;
}
