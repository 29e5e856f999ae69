using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

public enum LifeFamily
{
    Exponential,
    Weibull,
    Normal,
    Lognormal,
    Gamma,
    LogLogistic,
    ExtremeValue,
    Weibull3,
    WeibullLimited,
    WeibullMixture,
    WeibullCompeting,

    /// <summary>Failure modes, each of its own family. It follows from the records, and cannot be asked for.</summary>
    Modes,
}

/// <summary>
/// What fitting needs to know of a family: the coordinates of its parameters, where to start, and the distribution at
/// a point. Censoring, late entry, intervals, tests and plots follow from that distribution.
/// </summary>
/// <param name="Name">As it reads in a sentence.</param>
internal abstract record FamilyForm(LifeFamily Family, string Name)
{
    /// <summary>The families that are fitted when none is named, and the only ones with rank regression.</summary>
    public static IReadOnlyList<FamilyForm> Classical { get; } =
        [WeibullLife.Form, LognormalLife.Form, NormalLife.Form, ExponentialLife.Form];

    public static IReadOnlyList<FamilyForm> All { get; } =
    [
        .. Classical,
        GammaLife.Form,
        LogLogisticLife.Form,
        ExtremeValueLife.Form,
        Weibull3Life.Form,
        WeibullLimitedLife.Form,
        WeibullMixtureLife.Form,
        WeibullCompetingLife.Form,
    ];

    /// <summary>Makes a distribution, and checks its parameters, given each by its name in the contract.</summary>
    public required Func<Func<string, double>, LifeDistribution> FromParameters { get; init; }

    /// <summary>The names of the parameters that may be 0 or negative.</summary>
    public IReadOnlyList<string> SignedParameters { get; init; } = [];

    /// <summary>Whether its <see cref="Axis"/> measures the logarithm of the age.</summary>
    public bool Logarithmic { get; init; } = true;

    public abstract IReadOnlyList<Coordinate> Coordinates { get; }

    /// <summary>How many of the first coordinates are assumed, and not estimated.</summary>
    public virtual int Held => 0;

    public bool IsClassical => Classical.Any(form => form.Family == Family);

    public int FreeParameters => Coordinates.Count - Held;

    public static FamilyForm Of(LifeFamily family) => All.First(form => form.Family == family);

    public double ToAxis(double age) => Logarithmic ? Math.Log(age) : age;

    public double ToAge(double position) => Logarithmic ? Math.Exp(position) : position;

    public virtual Axis AxisOf(LifeSample sample) => Axis.Of(sample, Logarithmic);

    /// <summary>
    /// How far ln t moves for each unit of the last coordinate, in a family where that only stretches time. Such a
    /// family takes factors.
    /// </summary>
    public virtual double? LogStretch(double[] point, Axis axis) => null;

    /// <summary>The top of the likelihood; nothing when it has none.</summary>
    public virtual Expansion? Maximum(AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
        Fitter.Maximize(LikelihoodOf(sample, axis, cancellationToken), Starts(sample, axis));

    /// <summary>The distribution at a point, unchecked. Its times are measured from the origin of the axis.</summary>
    public abstract LifeDistribution At(double[] point, Axis axis);

    /// <summary>Where to climb from: a point on each hill that the likelihood may have.</summary>
    public abstract IEnumerable<double[]> Starts(AxisSample sample, Axis axis);

    /// <summary>The likelihood of the positions. A family overrides it only to be quicker.</summary>
    public virtual Likelihood LikelihoodOf(AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
        new LifeLikelihood(this, sample, axis, cancellationToken);

    /// <summary>The likelihood that a region is traced on.</summary>
    public virtual Likelihood RegionLikelihood(AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
        LikelihoodOf(sample, axis, cancellationToken);

    /// <summary>A short sample with the same likelihood near the top, for a region's many values.</summary>
    public virtual AxisSample Condensed(
        AxisSample sample, Axis axis, Expansion top, CancellationToken cancellationToken)
    {
        var condensed = sample.Condensed(axis.Width * At(top.Point, axis).Steepness);

        // A family with a kink, or with a narrow part, is not smooth enough for that.
        double error = LikelihoodOf(condensed, axis, cancellationToken).At(top.Point) - top.Value;
        return Math.Abs(error) < 1e-8 * (1 + Math.Abs(top.Value)) ? condensed : sample;
    }
}
