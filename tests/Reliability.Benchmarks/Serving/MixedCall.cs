using Reliability.Client;
using Reliability.V1;

namespace Reliability.Benchmarks.Serving;

/// <summary>The calls of the load benchmark. Each tells whether its answer was right: by a formula, or as the idle server gave it.</summary>
internal sealed class MixedCalls
{
    private static readonly Costs Costs = new() { Repair = 1_250_000, PlannedReplacement = 208_333.333 };
    private static readonly AnalyzeRepairableRequest SmallStudy = Study(systems: 2);
    private static readonly AnalyzeRepairableRequest LargeStudy = Study(systems: 100);
    private static readonly AnalyzeLifeRequest LifeStudy = new() { Records = { Enumerable.Range(1, 20).Select(rank => new LifeRecord { FailureAge = 100 * Math.Cbrt(rank) }) } };

    private static readonly SweepRequest Grid = new()
    {
        PowerLawGrid = new() { PowerLaw = new() { Beta = 1.431, Theta = 1736.315 }, FailureLimits = new() { First = 1, Last = 100 } },
        AgeRange = new() { First = 1, Step = 1, Count = 30_000 },
        Costs = Costs,
    };

    private static readonly Func<ReliabilityClient, Task<object>>[] Heavier =
    [
        SweepAsync,
        async client => await client.Studies.AnalyzeRepairableAsync(SmallStudy),
        async client => await client.Studies.AnalyzeRepairableAsync(LargeStudy),
        async client => await client.Studies.AnalyzeLifeAsync(LifeStudy),
        async client => (await client.AnalyzeFleetAsync([new() { Repairable = SmallStudy }]).SingleAsync()) is var answer && answer.Error is { } error
            ? throw new Grpc.Core.RpcException(new((Grpc.Core.StatusCode)error.Code, error.Message))
            : answer,
    ];

    private readonly object[] idleAnswers;

    private MixedCalls(object[] idleAnswers) => this.idleAnswers = idleAnswers;

    public static async Task<MixedCalls> LearnAsync(ReliabilityClient idle) => new(await Task.WhenAll(Heavier.Select(call => call(idle))));

    /// <summary>Each has a period of its own, so that an answer sent to the wrong caller would show.</summary>
    public static async Task<bool> SmallAsync(ReliabilityClient client, Random random)
    {
        double period = 1 + (5 * random.NextDouble());
        var answer = await client.Estimation.ForecastFailuresAsync(new() { PowerLaw = new() { Beta = 2, Theta = 1 }, Period = period });
        return Math.Abs((answer.Forecast.ExpectedFailures / (period * period)) - 1) < 1e-9;
    }

    public Task<bool> GridAsync(ReliabilityClient client) => HeavierAsync(client, 0);

    /// <summary>Half are small calls; the rest are sweeps, three kinds of study and fleet streams alike.</summary>
    public Task<bool> AnyAsync(ReliabilityClient client, Random random) =>
        random.Next(2 * Heavier.Length) is var kind && kind < Heavier.Length ? HeavierAsync(client, kind) : SmallAsync(client, random);

    private static async Task<object> SweepAsync(ReliabilityClient client)
    {
        double total = 0;
        SweepSummary? summary = null;
        await foreach (var message in client.SweepAsync(Grid))
        {
            total += message.Tile is { } tile ? System.Numerics.Tensors.TensorPrimitives.Sum(tile.AsDoubles()) : 0;
            summary = message.Summary;
        }

        // The order of a vector sum depends on where the tile lies in memory, and so do its last bits.
        return ((float)total, summary);
    }

    private static AnalyzeRepairableRequest Study(int systems) => new()
    {
        Systems =
        {
            Enumerable.Range(0, systems).Select(index => new SystemHistory
            {
                Name = $"Pump {index}",
                FailureAges = { Enumerable.Range(1, 30).Select(count => (1000 + index) * Math.Sqrt(count - (0.4 * Math.Sin(count * (index + 1))))) },
            }),
        },
        Problem = new() { Costs = Costs },
    };

    private async Task<bool> HeavierAsync(ReliabilityClient client, int kind) => idleAnswers[kind].Equals(await Heavier[kind](client));
}
