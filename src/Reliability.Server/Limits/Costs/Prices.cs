using Reliability.V1;

namespace Reliability.Server.Limits;

/// <summary>Estimates the cost of any request from what it holds. Every record has some price.</summary>
internal static class Prices
{
    // A thousand small calls may wait, each with its request.
    private const int SmallRecords = 2000;

    // An answer gives a name in its tables, and again in its notices.
    private const int QuotesOfName = 8;

    public static Cost Of(WireCount request)
    {
        var basis = Cost.Once(milliseconds: 1, bytes: 100e3)
            + Cost.Each(request.Records, microseconds: 0.5, bytes: 16)
            + Cost.Each(request.TextBytes, microseconds: 0.05, bytes: QuotesOfName)
            + Cost.Large.If(request.Records > SmallRecords);

        // The studies that an answer tells of are done, and those of files are priced when their records are read.
        return request.Has<Answer>() ? basis + OfReport(request)
            : request.Has<InputFiles>() ? basis
            : basis + new FleetPrices(request).Total + new LifePrices(request).Total
                + OfModels(request) + OfPlanning(request);
    }

    public static Cost OfReading(long memory) => Cost.Once(5, 100e3) + Cost.Each(memory, microseconds: 0.012, bytes: 1);

    public static bool Advises(WireCount request) => request.Has<Costs>() && !request.Named("skip_advice").IsSet;

    /// <summary>The columns of a design: one for each factor of a record, and one for each level.</summary>
    public static double FactorTerms(WireCount request, double records) => Math.Min(
        Core.Factors.FactorDesign.MostTerms,
        Math.Ceiling(request.Count<FactorValue>() / records)
            + request.Distinct<FactorValue>(FactorValue.LevelFieldNumber));

    private static Cost OfReport(WireCount request) =>
        Cost.Once(50, 2e6 + request.ParsedBytes) + Cost.Each(request.Length, microseconds: 0.4, bytes: 18);

    // A process declares its fits and meshes to its Work as it comes to them.
    private static Cost OfModels(WireCount request) =>
        Cost.Once(20, 1e6).If(request.Has<OptimizePolicyRequest>() || request.Has<OptimizeLifePolicyRequest>())
        + (Cost.Large + Cost.Once(300, 4e6)).If(request.Has<RepairProcess>() || request.Named("discount_rate").IsSet)
        + Cost.Large.If(request.Named("set_size").Greatest > 1 || request.Has<ModesLife>());

    private static Cost OfPlanning(WireCount request) =>
        Cost.Each(request.Count<SparePart>(), microseconds: 20, bytes: 1200)
        + Cost.Each(request.Count<MaintainedPart>(), microseconds: 30, bytes: 3000)

        // A component keeps its life's curves, or the draws of its advice, until the schedule is made.
        + Cost.Each(request.Of<MaintainedPart>(MaintainedPart.ShapeFieldNumber).Count, microseconds: 9000, bytes: 30e3)
        + Cost.Each(request.Count<ComponentHistory>(), microseconds: 9000, bytes: 220e3)
        + Cost.Each(request.Count<FailureMode>(), microseconds: 15, bytes: 900)
        + Cost.Each(request.Count<ParetoItem>(), microseconds: 15, bytes: 700)
        + Cost.Each(request.Count<InstalledPart>() + request.Count<PartPlace>(), microseconds: 1200, bytes: 500)
        + Cost.Each(request.Count<DemandHistory>(), microseconds: 100, bytes: 100)

        // A schedule declares the rest of its steps and its memory to its Work.
        + Cost.Large.If(request.Named("years").IsSet);
}
