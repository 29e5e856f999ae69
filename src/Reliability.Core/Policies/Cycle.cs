using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>An amount of money or of time for each kind of work.</summary>
internal readonly record struct Weights(double Repair, double Planned, double AtFailure)
{
    /// <summary>The mean amount in one cycle. Free repairs stay free when their number has overflowed.</summary>
    public double Over(in Cycle cycle) =>
        (Repair == 0 ? 0 : Repair * cycle.Repairs) + (Planned * cycle.EndsPlanned) + (AtFailure * cycle.EndsAtFailure);

    /// <summary>What one more failure adds, given the chance that it ends the cycle in place of a planned replacement.</summary>
    public double OfNextFailure(double chanceOfLast) => (Repair * (1 - chanceOfLast)) + ((AtFailure - Planned) * chanceOfLast);
}

/// <summary>
/// The means of one replacement cycle under a (T, N) policy (Nakagawa and Kowada, 1983), in closed form.
/// With W = (T/θ)^β and a = 1/β: F = P(N, W), R = W Q(N − 1, W) + (N − 1) F, D = T Q(N, W) + θ Γ(N + a)/Γ(N) P(N + a, W).
/// </summary>
/// <param name="Repairs">R, the minimal repairs.</param>
/// <param name="EndsPlanned">1 − F, computed on its own so that it keeps its digits.</param>
/// <param name="EndsAtFailure">F.</param>
/// <param name="OperatingTime">D.</param>
/// <param name="ChanceNextIsLast">For a system that reaches age T, the chance that its next failure is the N-th.</param>
internal readonly record struct Cycle(double Repairs, double EndsPlanned, double EndsAtFailure, double OperatingTime, double ChanceNextIsLast)
{
    /// <summary>The cycle of a policy that has at least one limit.</summary>
    public static Cycle Of(PowerLaw model, double? age, int? failureLimit)
    {
        if (age is not { } limit)
        {
            int failures = failureLimit!.Value;
            return new(failures - 1, 0, 1, MeanAgeAtFailure(model, failures), 1);
        }

        return Of(model, limit, model.ExpectedFailures(limit), failureLimit);
    }

    public static Cycle Of(PowerLaw model, double age, double expected, int? failureLimit)
    {
        if (failureLimit is not { } n)
        {
            return new(expected, 1, 0, age, 0);
        }

        if (double.IsPositiveInfinity(expected))
        {
            return Of(model, null, n);
        }

        double oneShort = IncompleteGamma.PoissonTerm(n - 1, expected);
        var (atFailure, planned) = n > 1 ? IncompleteGamma.Both(n, expected) : (expected < 0.5 ? -Elementary.ExpM1(-expected) : 1 - oneShort, oneShort);

        // The second term of D, with the gamma functions cancelled against the Poisson term so that none can overflow.
        double shape = n + (1 / model.Beta), scale = age * (oneShort * expected);
        double timeEndingAtFailure = expected < shape + 1
            ? scale / shape * IncompleteGamma.LowerSeries(shape, expected)
            : MeanAgeAtFailure(model, n) - (scale == 0 ? 0 : scale * IncompleteGamma.UpperFraction(shape, expected));
        return new(
            (expected * Math.Max(0, planned - oneShort)) + ((n - 1) * atFailure),
            planned,
            atFailure,
            (age * planned) + timeEndingAtFailure,
            planned > 0 ? oneShort / planned : 1);
    }

    public double Length(in Weights downtime) => OperatingTime + downtime.Over(this);

    /// <summary>The charges for each unit of time, downtime included in the time.</summary>
    public double Rate(in Weights charges, in Weights downtime) => double.IsPositiveInfinity(Repairs) && downtime.Repair > 0
        ? charges.Repair / downtime.Repair
        : charges.Over(this) / Length(downtime);

    private static double MeanAgeAtFailure(PowerLaw model, int failure) => model.Theta * Math.Exp(IncompleteGamma.LogGammaRatio(failure, 1 / model.Beta));
}
