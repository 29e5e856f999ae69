using Reliability.V1;

namespace Reliability.Server.Files;

/// <summary>Where the records that were read from files are studied: here, or on another server.</summary>
internal interface IRecordStudies
{
    /// <summary>How many studies to have under way at once.</summary>
    int Width { get; }

    /// <param name="report">If given, it is told of the parts done and of all parts, from any thread.</param>
    /// <returns>The response, in a result that has no study yet.</returns>
    Task<StudyResult> AnswerAsync(Study study, Action<long, long>? report, CancellationToken cancellation);
}
