using Reliability.V1;

namespace Reliability.Server.Limits;

/// <summary>How many samples a request's tests will draw.</summary>
internal readonly struct Samples(WireCount request)
{
    /// <summary>The count that the request gives; 0 when it leaves the choice to each test.</summary>
    public double Asked { get; } = request.Of<InferenceOptions>(InferenceOptions.SimulationsFieldNumber).Greatest;

    private Tally Significance { get; } = request.Of<InferenceOptions>(InferenceOptions.SignificanceFieldNumber);

    /// <summary>The count for a test that has a usual one, which it raises until a rejection is possible.</summary>
    public double Or(double usual) => Asked > 0 ? Asked
        : Significance.IsSet ? Math.Max(usual, 5 / Math.Max(Significance.Least, 1e-4))
        : usual;
}
