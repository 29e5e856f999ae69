using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>A model, as one account of the records or of one of their failure modes.</summary>
internal sealed record Account(string Name, double Weight, string Mode = "");

/// <summary>One state of the world that the records allow: a model and its parameters.</summary>
/// <param name="Accounts">Its model, for each failure mode.</param>
/// <param name="Cumulative">The hazard that a new unit runs through by some ages, if nothing restores it.</param>
internal sealed record Draw(Account[] Accounts, Func<Ages, double[]> Cumulative)
{
    /// <summary>Its share of the weight in verdicts and intervals.</summary>
    public double Weight { get; init; }

    /// <summary>Its share in the choice of policy, where the free form has less of a say.</summary>
    public double Vote { get; init; }

    public Restoration Restoration { get; init; } = Restoration.Minimal;

    /// <summary>The shape of its power law, if repairs restore.</summary>
    public double Beta { get; init; }

    public double FrailtyVariance { get; init; }

    /// <summary>Under frailty: the failures expected of a member of each group, were it an average system.</summary>
    public double[] Expected { get; init; } = [];
}
