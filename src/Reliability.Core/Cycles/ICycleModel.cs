namespace Reliability.Core.Cycles;

/// <summary>A repair model with its parameters, as decisions see it: its cycle under every (T, N) policy.</summary>
internal interface ICycleModel
{
    /// <summary>The share of the rate that one more limit must save to be stated.</summary>
    double LeastSaving => Candidate.LeastSaving;

    CycleCurve WithLimit(int? failureLimit);

    /// <summary>The rate of occurrence of failures at an age, when nothing is replaced.</summary>
    double Rocof(double age);

    /// <summary>A fast path: the best of all policies, where it follows from the best with no failure limit.</summary>
    /// <remarks>It must heed the tariff's discount rate, or give nothing when there is one.</remarks>
    Candidate? KnownBest(Candidate periodic, Tariff tariff) => null;
}
