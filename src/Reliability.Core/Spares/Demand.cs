using Reliability.Core.Numerics;

namespace Reliability.Core.Spares;

public enum DemandBasis
{
    Given,

    /// <summary>The installed units and their mean time between replacements.</summary>
    Life,

    /// <summary>A count of parts used, or of failures.</summary>
    Usage,
}

/// <summary>How many parts are needed a year, and where the figure comes from.</summary>
public sealed record Demand(double PerYear, DemandBasis Basis)
{
    /// <summary>The count behind a rate that is itself uncertain.</summary>
    private (double Count, double Years)? Sample { get; init; }

    /// <summary>A count of 0 is taken as a half, the mean under Jeffreys' prior: no use so far does not mean no need.</summary>
    internal static Demand OfUsage(double count, double years) => new((count > 0 ? count : 0.5) / years, DemandBasis.Usage) { Sample = (count, years) };

    /// <summary>The mean and variance of the distribution behind <see cref="ChanceOfAtMost"/>.</summary>
    internal (double Mean, double Variance) MomentsIn(double years) => Sample is var (count, exposure)
        ? ((count + 0.5) * years / exposure, (count + 0.5) * years / exposure * (1 + (years / exposure)))
        : (PerYear * years, PerYear * years);

    /// <summary>Poisson at a known rate. After r in an exposure E, negative binomial with size r + ½ and p = E/(E + years).</summary>
    internal double ChanceOfAtMost(long parts, double years) => Sample is var (count, exposure)
        ? IncompleteBeta.Regularized(count + 0.5, parts + 1, exposure / (exposure + years))
        : IncompleteGamma.Upper(parts + 1, PerYear * years);
}
