namespace Reliability.Core.Lifetimes;

public enum LifeFamily
{
    Exponential,
    Weibull,
    Normal,
    Lognormal,
}

/// <summary>
/// A family as a location and a spread on an axis, which is all that fitting, intervals and plots need to know of it.
/// <paramref name="Create"/> takes the location and the spread.
/// </summary>
internal sealed record FamilyForm(LifeFamily Family, string Name, StandardLife Standard, bool Logarithmic, Func<double, double, LifeDistribution> Create)
{
    public static IReadOnlyList<FamilyForm> All { get; } = [WeibullLife.Form, LognormalLife.Form, NormalLife.Form, ExponentialLife.Form];

    /// <summary>The spread, when it is not estimated.</summary>
    public double? FixedSpread { get; init; }

    public int FreeParameters => FixedSpread is null ? 2 : 1;

    public static FamilyForm Of(LifeFamily family) => All.First(form => form.Family == family);

    public double ToAxis(double age) => Logarithmic ? Math.Log(age) : age;

    public double ToAge(double position) => Logarithmic ? Math.Exp(position) : position;
}
