using Reliability.Core.Cycles;

namespace Reliability.Core.Repairable;

/// <summary>A fitted repair model, as the certainty of a decision sees it.</summary>
internal interface IRepairFit
{
    ICycleModel Model { get; }

    /// <summary>The profile-likelihood interval of a quantity.</summary>
    (double Least, double Greatest) Range(double level, Func<ICycleModel, double> quantity);

    /// <summary>The greatest value of a quantity over the joint region of all parameters.</summary>
    double Greatest(double level, Func<ICycleModel, double> quantity);
}
