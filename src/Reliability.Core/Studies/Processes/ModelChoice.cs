using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;

namespace Reliability.Core.Studies;

/// <summary>The models that were fitted, and the tests between them.</summary>
/// <param name="Rivals">The chosen model's other maxima that the data do not reject.</param>
internal sealed record ModelChoice(
    string Reason, ModelTests Tests, IReadOnlyList<ModelCandidate> Candidates, IReadOnlyList<ModelCandidate> Rivals);

/// <summary>One account of the records, and what it would advise.</summary>
/// <param name="Failures">
/// Those that its likelihood uses. Log-likelihoods compare only where these are the same.
/// </param>
internal sealed record ModelCandidate(string Name, bool IsChosen, int Failures)
{
    public NoAnswer? NoAnswer { get; init; }

    public ProcessParameters? Process { get; init; }

    public double? LogLikelihood { get; init; }

    public PolicyOutcome? Best { get; init; }

    /// <summary>What the recommended policy would yield, were this model true.</summary>
    public PolicyOutcome? Recommended { get; init; }

    /// <summary>How much more it would then cost or be down than the best, as a share of the best.</summary>
    public double? Regret { get; init; }

    /// <summary>Whether it would make the recommendation a costly mistake.</summary>
    internal bool Disagrees(double allowed) => Recommended is not null && !(Regret <= allowed);
}
