using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;

namespace Reliability.Core.Advice;

/// <summary>What is known or assumed of a fleet beyond its failures.</summary>
internal sealed record FleetPremises
{
    /// <summary>Whether the systems are said to differ in their rates; null if that is open.</summary>
    public bool? Differ { get; init; }

    /// <summary>Whether a replacement draws its frailty anew. Otherwise that is the position's, and stays.</summary>
    public bool RenewsFrailty { get; init; }

    public OverhaulModel? Overhaul { get; init; }

    /// <summary>What each system's factors multiply its rate by, against the conditions of the advice.</summary>
    public IReadOnlyDictionary<string, double>? Ratios { get; init; }

    /// <summary>The standard error of the logarithm of the rate under those conditions, from the factors.</summary>
    public double RatioDeviation { get; init; }

    /// <summary>What an overhaul takes, if they are to be planned.</summary>
    public OverhaulWork? OverhaulWork { get; init; }

    /// <summary>Those to merge.</summary>
    public RepeatOrders? Repeats { get; init; }

    /// <summary>A failure limit to try besides the usual ones.</summary>
    public int? FittedLimit { get; init; }

    /// <param name="row">The terms of the factors under the conditions of the advice.</param>
    public static FleetPremises OfFactors(Fleet fleet, ProcessFit fit, double[] row)
    {
        double[] point = fit.Top.Point, direction = [0, .. row, 0];
        double Ratio(double[] own) =>
            Math.Exp(Math.Clamp(ProcessLikelihood.Effect(point, own) - ProcessLikelihood.Effect(point, row), -99, 99));
        fit.Likelihood.Load(fit.Top.Positions);
        double variance = ProcessLikelihood.Effect(fit.Likelihood.Spread(point, direction), row);
        return new()
        {
            Ratios = fleet.ByName.Zip(fit.Records.Rows, (system, own) => (system.Name, Ratio(own))).ToDictionary(),
            RatioDeviation = Math.Sqrt(Math.Clamp(variance, 0, 25)),
        };
    }
}
