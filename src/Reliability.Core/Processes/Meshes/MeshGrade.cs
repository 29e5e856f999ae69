namespace Reliability.Core.Processes;

/// <summary>How finely the cycles of an imperfect repair are worked out.</summary>
/// <param name="Tolerance">The relative error at which a mesh is fine enough.</param>
/// <param name="MostSteps">The steps at which it stops all the same.</param>
/// <param name="MostFailures">The failures in a cycle past which no mesh is tried.</param>
internal sealed record MeshGrade(double Tolerance, int MostSteps, int MostFailures, int FrailtyNodes)
{
    /// <summary>The share of the cost that one more limit must save, to stand out from the error.</summary>
    public const double LeastSaving = 1e-6;

    /// <summary>For figures that are reported.</summary>
    public static MeshGrade Exact { get; } = new(1e-6, 4096, 400, 32);

    /// <summary>For charts, and to find where an exact search is needed.</summary>
    public static MeshGrade Scout { get; } = new(3e-4, 2048, 400, 12);

    /// <summary>For the hundreds of models around a likelihood region.</summary>
    public static MeshGrade Rough { get; } = new(3e-3, 128, 40, 5);
}
