using Reliability.Core.Numerics;

namespace Reliability.Core.Spares;

/// <summary>
/// What a reorder point must cover: the demand until a delivery, and what the withdrawal that set off the order took
/// beyond the point.
/// </summary>
internal abstract class LeadTimeDemand
{
    public abstract double Mean { get; }

    public abstract double Variance { get; }

    /// <summary>The order size that the figures suppose when none is known.</summary>
    public virtual long UsualOrder => 1;

    public abstract double ChanceOfAtMost(long parts);

    /// <summary>The share of demand that is met at once, as stock and orders range evenly over an order.</summary>
    public double FillRate(long point, long order) =>
        Math.Clamp(1 - ((Beyond(point) - Beyond(point + order)) / order), 0, 1);

    /// <summary>The mean excess over a number of what is asked for ahead of a part, within one lead time.</summary>
    protected abstract double Beyond(long parts);
}

/// <summary>Single parts: a Poisson count, or a negative binomial one where the rate has a gamma shape.</summary>
internal sealed class DemandCount(double mean, double? shape) : LeadTimeDemand
{
    public override double Mean => mean;

    public override double Variance => mean + (mean * mean / shape ?? 0);

    public double ChanceOfNone => Math.Exp(-shape * Elementary.Log1P(mean / shape ?? 0) ?? -mean);

    /// <summary>Panjer's constants: the chance of n over that of n − 1 is a + b/n.</summary>
    public (double A, double B) Ratios =>
        shape is { } size ? (mean / (size + mean), (size - 1) * mean / (size + mean)) : (0, mean);

    public override double ChanceOfAtMost(long parts) => AtMost(parts, 0);

    /// <summary>The count of the withdrawals that remain when each is kept with a chance.</summary>
    public DemandCount Thinned(double chance) => new(mean * chance, shape);

    protected override double Beyond(long parts) =>
        Math.Max(0, (mean * (1 - AtMost(parts - 1, 1))) - (parts * (1 - AtMost(parts, 0))));

    private double AtMost(long parts, int addedShape) => parts < 0 ? 0
        : shape is { } size ? IncompleteBeta.Regularized(size + addedShape, parts + 1, size / (size + mean))
        : IncompleteGamma.Upper(parts + 1, mean);
}
