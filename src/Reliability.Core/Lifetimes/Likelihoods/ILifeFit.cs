using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// A model of lives at its maximum: one family, several failure modes, or a family with factors. Intervals, decisions
/// and forecasts know a fit by this alone.
/// </summary>
internal interface ILifeFit
{
    FamilyForm Form { get; }

    /// <summary>The estimate, in the coordinates of the likelihood.</summary>
    double[] Point { get; }

    LifeDistribution Distribution { get; }

    double? LogLikelihood { get; }

    int FreeParameters { get; }

    LifeDistribution At(double[] point);

    /// <summary>How many times as long as <see cref="At"/> says the part of a record lasts.</summary>
    double Stretch(double[] point, int record) => 1;

    /// <summary>The likelihood when each record of the sample counts as much as its weight.</summary>
    Likelihood Weighted(double[] weights, CancellationToken cancellationToken);

    /// <summary>
    /// The distributions that the data do not reject, for one quantity at a time or for all together.
    /// </summary>
    IRegion<LifeDistribution> Region(double level, bool joint, CancellationToken cancellationToken);
}
