using Reliability.Core.Cycles;
using Reliability.Core.Inference;

namespace Reliability.Core.Repairable;

/// <summary>A fitted repair model, as the certainty of a decision sees it.</summary>
/// <typeparam name="TPoint">The parameters at a point of its likelihood region.</typeparam>
internal interface IRepairFit<TPoint>
{
    ICycleModel Model { get; }

    /// <summary>The models that the data do not reject, for one quantity at a time or for all parameters.</summary>
    LikelihoodRegion<TPoint> Region(double level, bool joint);

    ICycleModel ModelAt(TPoint point);
}
