using Reliability.V1;

namespace Reliability.Server.Limits;

/// <summary>The cost of the calls on the lives of replaced parts.</summary>
internal readonly struct LifePrices(WireCount request)
{
    // A test's samples are scaled down to this many failures.
    private const int MostDrawn = 300;

    // Failure intervals cannot be condensed, so each costs about as much as this many more records.
    private const int IntervalWeight = 10;

    private readonly Samples samples = new(request);
    private readonly double lives = request.Count<LifeRecord>();
    private readonly double intervals = request.Count<FailureInterval>();
    private readonly double studies = Math.Max(1, request.Count<ComponentHistory>());

    private readonly double modes =
        Math.Min(request.Distinct<LifeRecord>(LifeRecord.ModeFieldNumber), Core.Lifetimes.ModesLife.MostModes);

    public Cost Total => lives == 0 ? default
        : request.Has<TestDataSufficiencyRequest>() || request.Has<TestLifeTrendRequest>() ? Sample
        : Sample + Fits + Tests + Models + Advice.If(Prices.Advises(request));

    private double Terms => lives + (IntervalWeight * intervals);

    private Cost Sample => Cost.Each(lives, microseconds: 1, bytes: 100);

    // Each mode is a study of its own, of all the lives.
    private Cost Fits => Cost.Each(studies * (1 + modes), microseconds: 40_000, bytes: 20e3)
        + Cost.Each(Terms * (1 + modes), microseconds: 10, bytes: 0)
        + Cost.Each(lives * (1 + modes), microseconds: 0, bytes: 100)
        + Cost.Each(intervals, microseconds: 0, bytes: 600)
        + Cost.Each(request.Named("ages").Count + request.Named("b_life_percents").Count, 2000, bytes: 20e3);

    private Cost Advice => Cost.Each(1 + modes, microseconds: 30_000, bytes: 1e6);

    // A record is drawn as all the parts that it stands for.
    private Cost Tests
    {
        get
        {
            var counts = request.Of<LifeRecord>(LifeRecord.CountFieldNumber);
            double drawn = Math.Min(lives - counts.Count + counts.Sum, MostDrawn * studies);
            return new Cost { SimulatedRecords = Math.Max(request.Records, drawn) * samples.Asked }
                + Cost.Each((drawn + (20 * studies)) * samples.Or(1000) * (1 + modes), microseconds: 2, bytes: 0)
                + Cost.Each(samples.Or(10_000), microseconds: 0, bytes: 64);
        }
    }

    // A pass over the records is about as much work as one sample.
    private Cost Models
    {
        get
        {
            double terms = Prices.FactorTerms(request, lives);
            double family = request.Named("family").Greatest;
            double passes = request.Named("all_families").IsSet ? 2000
                : family >= (int)LifeFamily.Weibull3 ? 1000
                : request.Has<LifeForecastOptions>() ? 1000
                : modes + terms > 0 ? 500
                : 0;
            return new Cost { SimulatedRecords = Terms * passes }
                + Cost.Once(milliseconds: 300, bytes: 0).If(family >= (int)LifeFamily.Gamma)
                + Cost.Each(Terms * passes * (1 + modes), microseconds: 0.12, bytes: 0)
                + Cost.Each(passes * studies, microseconds: 500, bytes: 0)
                + Cost.Each(lives * terms, microseconds: 1, bytes: 60)
                + (Cost.Large + Cost.Once(0, bytes: 2e6) + Cost.Each(lives, 0, bytes: 100)).If(passes > 0);
        }
    }
}
