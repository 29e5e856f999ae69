using Reliability.Core.Cycles;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>
/// The cycles of a power law under minimal repair (Nakagawa and Kowada, 1983), in closed form. Searches run in ln W(T).
/// With W = (T/θ)^β and a = 1/β:
/// F = P(N, W), R = W Q(N − 1, W) + (N − 1) F, D = T Q(N, W) + θ Γ(N + a)/Γ(N) P(N + a, W).
/// </summary>
internal sealed class PowerLawCycles(PowerLaw model, int? failureLimit) : CycleCurve(failureLimit)
{
    private const double LogRange = 690;

    // Past this limit the N-th failure comes at so nearly fixed an age that an age limit beside it saves under 1e-9.
    private const int GreatestLimitWithAge = 3_000_000;

    public PowerLaw Model => model;

    // The time between repairs tends to infinity, stays θ or tends to 0, as β is below, at or above 1.
    private double FinalTimeBetweenRepairs => model.Beta switch
    {
        < 1 => double.PositiveInfinity,
        1 => model.Theta,
        _ => 0,
    };

    /// <summary>The best of all policies, unless failure limits have to be searched.</summary>
    public static Candidate? BestOfAll(PowerLaw model, Candidate periodic, Tariff tariff)
    {
        // Only the age matters to what comes next, so no rule beats an age limit unless it gets a replacement cheaper.
        if (tariff.DiscountRate > 0)
        {
            bool isDear = tariff.Charges.AtFailure >= tariff.Charges.Repair + tariff.Charges.Planned;
            return isDear && tariff.Downtime == default ? periodic : null;
        }

        if (periodic.Age is null)
        {
            return periodic.UnlessBeatenBy(new PowerLawCycles(model, 1).Priced(null, tariff));
        }

        // Net of the downtime that each job takes, a replacement at a failure must undercut a repair followed by a
        // planned replacement, or no failure limit can help (Dinkelbach's argument).
        var (charges, downtime) = tariff;
        double saved = charges.Repair + charges.Planned - charges.AtFailure;
        double timeSaved = downtime.Repair + downtime.Planned - downtime.AtFailure;
        return saved <= periodic.Rate * timeSaved ? periodic : null;
    }

    public override Cycle At(double? age) => age is null && FailureLimit is null
        ? Cycle.BetweenRepairs(FinalTimeBetweenRepairs)
        : Of(model, age, FailureLimit);

    public override double AgeAtFailures(double expected) => model.Theta * Math.Pow(expected, 1 / model.Beta);

    public override Candidate? KnownBest(Tariff tariff)
    {
        if (FailureLimit is not { } limit)
        {
            return Periodic(tariff);
        }

        var withoutAge = Priced(null, tariff);
        if (withoutAge.Rate == 0 || limit > GreatestLimitWithAge)
        {
            return withoutAge;
        }

        return limit == 1 ? AtFirstFailure(withoutAge, tariff) : null;
    }

    // The cost can dip twice for one N: where repairs outweigh a replacement, and again where the limit starts to bite.
    // With no limit it dips once, and is scanned only when it is discounted.
    public override AgeScan Scan(Tariff tariff) => new(
        FailureLimit is { } limit ? Nodes(limit, tariff.Charges) : [-8, -4, -2, 0, 2, 4, 8, 16, 32, 64, 128],
        at => SlopeAt(at, tariff),
        AgeAt,
        _ => -LogRange);

    // Each repair delays all that follows, and so leaves ρ = e^(−δd) of its value. The chance of k failures, times ρ^k,
    // is e^(−(1 − ρ)W) times that chance in a process with ρ times the intensity.
    protected override CycleCurve Discounted(Tariff tariff)
    {
        double lost = FailureLimit == 1 ? 0 : tariff.LostInRepair();
        var thinned = PowerLaw.IfInRange(model.Beta, model.Theta * Math.Exp(lost / model.Beta));
        var plain = new PowerLawCycles(thinned ?? throw new OverflowException(), FailureLimit);
        return new DiscountedCycles(plain, tariff.DiscountRate, SlopeStep)
        {
            Intensity = model.Rocof,
            Delay = Math.Exp(-lost) == 1 ? null : (Math.Exp(-lost), model.ExpectedFailures),
        };
    }

    /// <summary>The cycle of a policy that has at least one limit.</summary>
    private static Cycle Of(PowerLaw model, double? age, int? failureLimit)
    {
        if (age is not { } limit)
        {
            int failures = failureLimit!.Value;
            return new(failures - 1, 0, 1, MeanAgeAtFailure(model, failures), 1);
        }

        return Of(model, limit, model.ExpectedFailures(limit), failureLimit);
    }

    private static Cycle Of(PowerLaw model, double age, double expected, int? failureLimit)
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
        var (atFailure, planned) = n > 1
            ? IncompleteGamma.Both(n, expected)
            : (expected < 0.5 ? -Elementary.ExpM1(-expected) : 1 - oneShort, oneShort);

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

    private static double MeanAgeAtFailure(PowerLaw model, int failure) =>
        model.Theta * Math.Exp(IncompleteGamma.LogGammaRatio(failure, 1 / model.Beta));

    // Hardly a system outlives this many expected failures without reaching the limit.
    private static double Latest(int failureLimit) => 2 * Math.Log(Math.Sqrt(failureLimit) + 5.5);

    private Candidate Periodic(Tariff tariff)
    {
        var (charges, downtime) = tariff;
        if (model.Beta <= 1 || charges.Repair == 0)
        {
            return Priced(null, tariff);
        }

        // The slope has one root, and without durations it is this one.
        double logExpected = Math.Log(charges.Planned / charges.Repair / (model.Beta - 1));
        double best = downtime == default ? logExpected : OnlyDip(tariff, logExpected, LogRange) ?? LogRange;
        return Priced(AgeAt(best), tariff);
    }

    // With N = 1 the slope can only turn the way the hazard does: there is one dip at most, and only under wear-out.
    private Candidate AtFirstFailure(Candidate withoutAge, Tariff tariff)
    {
        var charges = tariff.Charges;
        double guess = Math.Log(charges.Planned / Math.Abs(charges.AtFailure - charges.Planned) / (model.Beta - 1));
        double? dip = model.Beta > 1 ? OnlyDip(tariff, Math.Min(guess, 1), Latest(1)) : null;
        return dip is { } found ? withoutAge.UnlessBeatenBy(Priced(AgeAt(found), tariff)) : withoutAge;
    }

    private double? OnlyDip(Tariff tariff, double guess, double latest) =>
        Roots.Crossing(logExpected => SlopeAt(logExpected, tariff), guess, -LogRange, latest, 0.25, 1e-12);

    // Even steps in √W, on which a Poisson count has a constant spread, across the limit; a few in ln W before that.
    private IEnumerable<double> Nodes(int failureLimit, Weights charges)
    {
        const int EarlyNodes = 6;
        double root = Math.Max(0.4, Math.Sqrt(failureLimit) - 4), nearLimit = 2 * Math.Log(root);
        double dearest = model.Beta * Math.Max(charges.Repair, charges.AtFailure);
        double earliest = Math.Max(-LogRange, Math.Min(nearLimit, Math.Log(charges.Planned / dearest)) - 2);
        for (int node = 0; node < EarlyNodes; node++)
        {
            yield return earliest + ((nearLimit - earliest) * node / EarlyNodes);
        }

        for (; 2 * Math.Log(root) < Latest(failureLimit); root += 0.3)
        {
            yield return 2 * Math.Log(root);
        }
    }

    // The charges that one more moment of running brings, over the mean rate, less 1: the sign of dC/dT.
    private double SlopeAt(double logExpected, in Tariff tariff)
    {
        double age = AgeAt(logExpected), expected = Math.Exp(logExpected);
        double perFailure = tariff.TimeWorthOfNextFailure(Of(model, age, expected, FailureLimit));
        return (model.Beta * expected * perFailure / age) - 1;
    }

    private double AgeAt(double logExpected) =>
        Math.Clamp(model.Theta * Math.Exp(logExpected / model.Beta), 1e-200, 1e200);
}
