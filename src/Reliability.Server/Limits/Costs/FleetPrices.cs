using Reliability.V1;

namespace Reliability.Server.Limits;

/// <summary>The cost of the calls on the histories of repairable systems.</summary>
internal readonly struct FleetPrices(WireCount request)
{
    private const int MostRates = 200_000;
    private const int MostAdvised = 40;
    private const int SmallSimulatedRecords = 200_000;

    private readonly Samples samples = new(request);
    private readonly double systems = request.Count<SystemHistory>();
    private readonly double periods = request.Count<PeriodCount>();
    private readonly double failures = request.Of<SystemHistory>(SystemHistory.FailureAgesFieldNumber).Count;

    public Cost Total => systems == 0 ? default
        : request.Has<EstimateMeanCumulativeFunctionRequest>() ? Histories + MeanFunction
        : request.Has<TestTrendRequest>() ? Histories
        : Histories + Tests + Models + Advice.If(Prices.Advises(request)) + Process.If(AsksForProcess)
            + MeanFunction.If(request.Named("include_mean_cumulative_function").IsSet);

    private double Events => failures + periods + request.Count<ObservationWindow>();

    private Cost Histories =>
        Cost.Each(systems, microseconds: 12, bytes: 1400) + Cost.Each(Events, microseconds: 2, bytes: 30);

    private Cost MeanFunction => Cost.Each(Events, microseconds: 1, bytes: 400);

    // A sample draws a total for each system. With late entry, gaps or counts it draws every failure or period.
    private Cost Tests
    {
        get
        {
            double refits = samples.Or(Math.Clamp(1e6 / request.Records, 200, 2000));
            bool hasGaps = request.Of<ObservationWindow>(ObservationWindow.StartFieldNumber).IsSet;
            bool hasGreatCounts = request.Of<PeriodCount>(PeriodCount.CountFieldNumber).Greatest > 30;
            return new Cost { SimulatedRecords = request.Records * samples.Asked }
                + Cost.Each(samples.Or(40_000), microseconds: 1, bytes: 32)
                + Cost.Each(refits * systems, microseconds: 0.5, bytes: 0)
                + Cost.Each(refits * Events, microseconds: periods > 0 ? 0.6 : hasGaps ? 0.5 : 0.01, bytes: 0)
                + Cost.Each(refits * periods, microseconds: hasGreatCounts ? 4 : 1, bytes: 0)
                + Cost.Large.If(samples.Or(0) * request.Records > SmallSimulatedRecords);
        }
    }

    // Each system may get a model of its own, with its rates and its best policy.
    private Cost Models => Cost.Each(systems, microseconds: 20, bytes: 1000)
        + Cost.Each(Math.Min(systems, 5000), microseconds: 0, bytes: 400)
        + Cost.Each(Math.Min(MostRates, systems * request.Named("rate_ages").Count), microseconds: 30, bytes: 500)
        + Cost.Each(systems, microseconds: 200, bytes: 2000).If(request.Has<ReplacementProblem>())
        + Cost.Each(Math.Min(systems, 300), microseconds: 200, bytes: 5000).If(request.Named("include_charts").IsSet);

    // Systems that differ in shape are advised one by one.
    private Cost Advice => Cost.Once(milliseconds: 20, bytes: 1e6)
        + Cost.Each(Math.Min(systems, MostAdvised), microseconds: 25_000, bytes: 600e3)
        + Cost.Each(Events, microseconds: 1.5, bytes: 0);

    // A process declares its fits and meshes to its Work as it comes to them.
    private Cost Process => Cost.Large
        + Cost.Once(milliseconds: 2000, bytes: 4e6)
        + Cost.Each(Events, microseconds: 1000, bytes: 600 + (30 * Prices.FactorTerms(request, systems)));

    private bool AsksForProcess => request.Named("repair_model").Greatest > (int)RepairModel.Minimal
        || request.Named("intensity").Greatest > (int)Intensity.PowerLaw
        || request.Named("fleet_model").Greatest == (int)FleetModel.Frailty
        || request.Of<SystemHistory>(SystemHistory.OverhaulAgesFieldNumber).Count > 0
        || request.Has<FactorValue>();
}
