using Reliability.Core.Cycles;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Policies;

/// <summary>Block replacement: a cycle is T of operation, with H(T) replacements at failures and one planned replacement.</summary>
internal sealed class BlockCycles(LifeDistribution life, CycleCurve byAge) : CycleCurve(null)
{
    private readonly RenewalFunction renewals = new(life);

    protected override double MostFailures => 10;

    protected override double SlopeStep { get; } =
        1e-4 * double.MinNumber(1, life.StandardDeviation / life.ServiceMean);

    public override Cycle At(double? age) => age is { } interval ? new(0, 1, renewals.At(interval), interval, 1) : byAge.At(null);

    public override double AgeAtFailures(double expected) => life.AgeAtServiceHazard(expected);

    // No policy beats the best age replacement, so where that does not pay, neither does this.
    public override Candidate? KnownBest(Tariff tariff) =>
        AgeSearch.Best(byAge, tariff).Age is null ? Priced(null, tariff) : null;

    public override AgeScan Scan(Tariff tariff)
    {
        var scan = base.Scan(tariff);
        if (life.IsSimple)
        {
            return scan;
        }

        var ofParts = byAge.Scan(tariff);
        double last = scan.Nodes.DefaultIfEmpty(double.PositiveInfinity).Last();
        return scan with { Nodes = ofParts.Nodes.Where(node => node <= last), Corners = ofParts.Corners };
    }

    /// <summary>
    /// Each failure would delay the rest of its block, by an amount that the renewal function does not tell.
    /// </summary>
    public static bool CanPrice(double discountRate, Weights downtime) => discountRate == 0 || downtime == default;

    public static InvalidInputException CannotPrice() =>
        new("costs.discountRate", "does not go with durations under block replacement");

    protected override CycleCurve Discounted(Tariff tariff) => CanPrice(tariff.DiscountRate, tariff.Downtime)
        ? new DiscountedBlocks(this, byAge.Under(tariff), tariff.DiscountRate)
        : throw CannotPrice();

    private sealed class DiscountedBlocks(BlockCycles plain, CycleCurve byAge, double rate)
        : DiscountedCycles(plain, rate, plain.SlopeStep)
    {
        public override Cycle At(double? age) => age is null ? byAge.At(null) : base.At(age);

        public override Candidate? KnownBest(Tariff tariff) => plain.KnownBest(tariff);
    }
}
