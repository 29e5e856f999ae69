namespace Reliability.Core.Cycles;

/// <summary>
/// The cycles of one model and one failure limit, as the age limit varies. Cost, availability, the optimum, curves and
/// sweeps all follow from it. The two abstract members are required; the rest are fast paths.
/// </summary>
internal abstract class CycleCurve(int? failureLimit)
{
    private Tuple<Tariff, CycleCurve>? lastDiscounted;

    public int? FailureLimit => failureLimit;

    /// <summary>The share of the rate that one more limit must save to be stated.</summary>
    public virtual double LeastSaving => Candidate.LeastSaving;

    /// <summary>The expected failures past which an age limit is not looked for.</summary>
    protected virtual double MostFailures => failureLimit is { } limit ? Math.Pow(Math.Sqrt(limit) + 5.5, 2) : 1e4;

    /// <summary>The step in ln T by which the slope of the rate is differenced.</summary>
    protected virtual double SlopeStep => 1e-4;

    /// <summary>The cycle with this age limit. With neither limit it is <see cref="Cycle.BetweenRepairs"/>.</summary>
    public abstract Cycle At(double? age);

    /// <summary>The age by which about so many failures are expected with no limit. It guides searches only.</summary>
    public abstract double AgeAtFailures(double expected);

    public Candidate Priced(double? age, in Tariff tariff) =>
        new(age, failureLimit, Under(tariff).At(age).Rate(tariff.Charges, tariff.DiscountedDowntime));

    /// <summary>The cycles that a tariff prices: these, or the same with each event discounted.</summary>
    public CycleCurve Under(in Tariff tariff) => tariff.DiscountRate == 0 ? this
        : lastDiscounted is { } known && known.Item1 == tariff ? known.Item2
        : (lastDiscounted = new(tariff, Discounted(tariff))).Item2;

    /// <summary>The best policy on the curve, where that is known without a scan.</summary>
    public virtual Candidate? KnownBest(Tariff tariff) => null;

    /// <summary>Where to look for dips: at even steps in the logarithm of the expected failures.</summary>
    public virtual AgeScan Scan(Tariff tariff) =>
        new(LogAges(tariff.Charges), logAge => Slope(Math.Exp(logAge), tariff), Math.Exp, first => first - 40);

    /// <summary>A model refuses a discount rate unless it gives its <see cref="DiscountedCycles"/> here.</summary>
    protected virtual CycleCurve Discounted(Tariff tariff) => throw Tariff.CannotDiscount();

    /// <summary>A number with the sign of the rate's derivative in the age.</summary>
    protected virtual double Slope(double age, in Tariff tariff) =>
        (Priced(age * (1 + SlopeStep), tariff).Rate / Priced(age * (1 - SlopeStep), tariff).Rate) - 1;

    private IEnumerable<double> LogAges(Weights charges)
    {
        // The N-th failure is sharper than the first, and so needs closer nodes.
        double step = 0.2 / Math.Sqrt(failureLimit ?? 1), latest = Math.Log(MostFailures);
        double dearest = failureLimit == 1 ? charges.AtFailure : Math.Max(charges.Repair, charges.AtFailure);
        double earliest = Math.Min(0, Math.Log(charges.Planned / dearest)) - 16;
        for (double logFailures = earliest; logFailures < latest; logFailures += logFailures < -6 ? 0.5 : step)
        {
            if (AgeAtFailures(Math.Exp(logFailures)) is > 1e-200 and < 1e200 and var age)
            {
                yield return Math.Log(age);
            }
        }
    }
}
