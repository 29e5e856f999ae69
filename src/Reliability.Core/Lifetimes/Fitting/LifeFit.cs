using Reliability.Core.Factors;
using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>A parameter under its name in the contract, such as <c>shape</c> or <c>standard_deviation</c>.</summary>
public sealed record LifeParameter(string Name, Estimate Estimate);

/// <summary>The age by which a percentage of the parts has failed; nothing when the fit puts it below 0 or out of range.</summary>
public sealed record BLife(double Percent, Estimate? Age);

/// <summary>A fit at one age. A density or hazard that is infinite there is null.</summary>
public sealed record LifeAtAge(double Age, Estimate Reliability, double? Density, double? Hazard, Estimate? MissionReliability);

/// <summary>A fitted distribution and the figures that follow from it. Rank regression gives no intervals.</summary>
public sealed record LifeFit(LifeDistribution Distribution, IReadOnlyList<LifeParameter> Parameters, IReadOnlyList<BLife> BLives, IReadOnlyList<LifeAtAge> AtAges)
{
    /// <summary>The mean life; nothing when it is infinite or overflows.</summary>
    public Estimate? Mean { get; init; }

    public double? StandardDeviation { get; init; }

    public HazardTrend HazardTrend => Distribution.HazardTrend;

    public double? LogLikelihood { get; init; }

    /// <summary>Akaike's criterion with the small-sample correction; lower is better. It needs two more parts than parameters.</summary>
    public double? Aicc { get; init; }

    /// <summary>−2ℓ + k·ln(failures); lower is better. It is given for a rich family, and when all are tried.</summary>
    public double? Bic { get; init; }

    /// <summary>Pearson's r of the probability plot.</summary>
    public double? IndexOfFit { get; init; }
}

/// <summary>The tests of one family: its own from the textbooks, if it has one, then Anderson–Darling.</summary>
public sealed record FamilyTests(LifeFamily Family, IReadOnlyList<TestResult> Tests)
{
    /// <summary>Given where Anderson–Darling does not hold.</summary>
    public TestResult? BandTest { get; init; }
}

/// <summary>One family's fit, or why it has none, and its tests.</summary>
public sealed record FamilyFit(LifeFamily Family, LifeFit? Fit, NoAnswer? NoAnswer, IReadOnlyList<TestResult> Tests)
{
    /// <summary>Given where Anderson–Darling does not hold.</summary>
    public TestResult? BandTest { get; init; }
}

/// <summary>The family to use, why, and the others that the data cannot tell from it.</summary>
public sealed record FamilyChoice(LifeFamily Family, string Reason, IReadOnlyList<LifeFamily> CloseFamilies);

/// <summary>A bare estimate, or why there is none.</summary>
public sealed record PointFit(LifeDistribution? Distribution, double? LogLikelihood, NoAnswer? NoAnswer);

/// <summary>The families fitted to a sample, the chosen one first.</summary>
public sealed record LifeEstimation(LifeSummary Summary, LifeFitMethod Method, IReadOnlyList<FamilyFit> Families)
{
    /// <summary>Nothing when no family could be fitted; <see cref="NoAnswer"/> then says why.</summary>
    public FamilyChoice? Choice { get; init; }

    public NoAnswer? NoAnswer { get; init; }

    /// <summary>The reliability just after each failure age, thinned to at most 1,000 steps.</summary>
    public Curve? KaplanMeier { get; init; }

    public LifeFitCharts? Charts { get; init; }

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>In place of Kaplan–Meier when there are failure intervals, thinned to at most 1,000 steps.</summary>
    internal IReadOnlyList<TurnbullStep> Turnbull { get; init; } = [];

    internal IReadOnlyList<ModeFit> Modes { get; init; } = [];

    internal IReadOnlyList<FactorEffect> Factors { get; init; } = [];

    /// <summary>The value of each factor that the fits are for.</summary>
    internal IReadOnlyList<FactorValue> At { get; init; } = [];
}
