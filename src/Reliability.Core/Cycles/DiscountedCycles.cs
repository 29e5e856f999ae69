using System.Runtime.Intrinsics;

namespace Reliability.Core.Cycles;

/// <summary>
/// A curve of cycles in which each event counts e^(−δt), t being its time since the cycle began. The rate of such a
/// cycle is the level cost rate that has the same present value as the policy. It holds for any model in which an age
/// limit changes nothing before it is reached.
/// </summary>
internal class DiscountedCycles : CycleCurve
{
    private const double Negligible = 1e-10;

    private readonly CycleCurve plain;
    private readonly double rate;
    private readonly Lock turn = new();
    private DiscountTable? table;

    public DiscountedCycles(CycleCurve plain, double rate, double slopeStep)
        : base(plain.FailureLimit)
    {
        (this.plain, this.rate, SlopeStep) = (plain, rate, slopeStep);
    }

    /// <summary>
    /// The rate of failures at an age, where the next failure depends on nothing else. Slopes are then exact.
    /// </summary>
    public Func<double, double>? Intensity { get; init; }

    /// <summary>
    /// For minimal repairs that take time: the share that each leaves of all later values, and the failures expected by
    /// an age. The plain curve is then that of the process in which only this share of the failures happens.
    /// </summary>
    public (double Kept, Func<double, double> Failures)? Delay { get; init; }

    protected override double SlopeStep { get; }

    private double Kept => Delay?.Kept ?? 1;

    public override Cycle At(double? age)
    {
        // The tiles of a sweep share a row, and both the table and the plain curve may grow as they are read.
        using var scope = turn.EnterScope();
        table ??= new(Amounts, Exponent, FirstAge(), Vector256.Create(1e-6, 1e-6, 0, 0));
        var totals = Vector256.Max(table.UpTo(age ?? double.PositiveInfinity), default);
        var end = age is null ? default : plain.At(age);
        double planned = age is { } limit ? Math.Exp(-Exponent(limit).Value) * end.EndsPlanned : 0;
        return new(totals[0] / Kept, planned, totals[1] / Kept, totals[2], end.ChanceNextIsLast);
    }

    public override double AgeAtFailures(double expected) => plain.AgeAtFailures(expected);

    public override AgeScan Scan(Tariff tariff)
    {
        var scan = plain.Scan(tariff);
        return scan with { Slope = position => Slope(scan.AgeAt(position), tariff) };
    }

    protected override CycleCurve Discounted(Tariff tariff) => this;

    // What one more moment adds to the charges, less what it adds to the time at the mean rate.
    protected override double Slope(double age, in Tariff tariff)
    {
        if (Intensity is null)
        {
            return base.Slope(age, tariff);
        }

        var (cycle, delays) = (At(age), tariff.DiscountedDowntime);
        double intensity = Intensity(age), last = cycle.ChanceNextIsLast;
        double mean = cycle.Rate(tariff.Charges, delays);
        var net = new Weights(
            (tariff.Charges.Repair / mean) - delays.Repair,
            (tariff.Charges.Planned / mean) - delays.Planned,
            (tariff.Charges.AtFailure / mean) - delays.AtFailure);
        double ofFailure = net.OfNextFailure(last) - (net.Planned * (1 - Kept) * (1 - last));
        return (intensity * ofFailure) - (rate * net.Planned) - 1;
    }

    private Vector256<double> Amounts(double age)
    {
        var cycle = plain.At(age);
        return Vector256.Create(cycle.Repairs, cycle.EndsAtFailure, cycle.OperatingTime, 0);
    }

    private (double Value, double Slope) Exponent(double age) => Delay is var (kept, failures)
        ? ((rate * age) + ((1 - kept) * failures(age)), rate + ((1 - kept) * Intensity!(age)))
        : (rate * age, rate);

    private double FirstAge() =>
        Math.Clamp(Delay is null ? double.MaxValue : AgeAtFailures(Negligible * Kept), 1e-300, Negligible / rate);
}
