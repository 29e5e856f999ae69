using Google.Protobuf;
using Grpc.Core;
using Reliability.V1;
using static Reliability.Benchmarks.Serving.Workloads;

namespace Reliability.Benchmarks.Serving;

/// <summary>One kind of call in the load benchmark, and how its calls ended.</summary>
/// <param name="share">The percentage of the clients that make it.</param>
/// <param name="isRight">Makes the call, and tells whether the answer was right.</param>
internal sealed class MixedCall(
    string name, int share, Func<ChannelBase, Random, CancellationToken, Task<bool>> isRight)
{
    private long right;
    private long wrong;
    private long refused;
    private long failed;

    public int Share => share;

    public (long Right, long Wrong, long Refused, long Failed) Counts => (right, wrong, refused, failed);

    public string Name => name;

    /// <summary>The calls, each with the answer that a formula or the idle server gives.</summary>
    public static async Task<MixedCall[]> LearnAsync(ChannelBase idle, Func<string, bool> isWanted)
    {
        async Task<MixedCall> Like(string name, int share, IMessage request)
        {
            var call = new RawCall(request);
            var known = isWanted(name) ? await call.SendAsync(idle) : [];
            return new(name, share, async (channel, _, stop) =>
                known.SequenceEqual(await call.SendAsync(channel, stop)));
        }

        var studies = new StudyService.StudyServiceClient(idle);
        var answer = (await studies.AnalyzeFilesAsync(PricedCalls.FileStudy(Log(2000, systems: 100)))).Answer;
        var item = new AnalyzeFleetRequest { Repairable = Study(Fleet(2, 30)) };
        var itemAnswer = await FleetAsync(idle, item, default);
        MixedCall[] all =
        [
            new("forecast", 63, ForecastAsync),
            await Like("small study", 10, Study(Fleet(2, 30))),
            await Like("life study", 6, Study(Lives(20))),
            new("fleet stream", 4, async (channel, _, stop) =>
                itemAnswer.Equals(await FleetAsync(channel, item, stop))),
            await Like("sweep", 4, Sweep(ages: 10_000, lastLimit: 100)),
            await Like("report", 4, new RenderReportRequest { Answer = answer, Format = ReportFormat.Html }),
            await Like("plan", 2, Plan(5, lives: 10)),
            await Like("largest file", 2, PricedCalls.FileStudy(Log(199_000, systems: 100, width: 49))),
            await Like("trends of 60,000 systems", 2, new TestTrendRequest { Systems = { Fleet(60_000, 3) } }),
            await Like("every repair model", 1, Study(Fleet(3, 10), study => study.RepairModel = RepairModel.Auto)),
            await Like("finest mesh", 1, PricedCalls.FrailOptimum),
            await Like("every life family", 1, Study(Lives(100), study =>
                (study.FitOptions.AllFamilies, study.Forecast) = (true, new() { Span = 1000 }))),
        ];
        return Array.FindAll(all, call => isWanted(call.Name));
    }

    public async Task CountAsync(ChannelBase channel, Random random, CancellationToken stop)
    {
        try
        {
            Interlocked.Increment(ref await isRight(channel, random, stop) ? ref right : ref wrong);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // The run is over.
        }
        catch (RpcException error)
        {
            bool isBusy = error.StatusCode == StatusCode.Unavailable
                && error.Status.Detail.Contains("(Limits:", StringComparison.Ordinal);
            if (Interlocked.Increment(ref isBusy ? ref refused : ref failed) == 1 && !isBusy)
            {
                Console.Error.WriteLine($"The first failure of the {name}: {error.Message}");
            }
        }
    }

    // Each has a period of its own, so that an answer sent to the wrong caller would show.
    private static async Task<bool> ForecastAsync(ChannelBase channel, Random random, CancellationToken stop)
    {
        double period = 1 + (5 * random.NextDouble());
        var answer = await new EstimationService.EstimationServiceClient(channel).ForecastFailuresAsync(
            new() { PowerLaw = new() { Beta = 2, Theta = 1 }, Period = period }, cancellationToken: stop);
        return Math.Abs((answer.Forecast.ExpectedFailures / (period * period)) - 1) < 1e-9;
    }

    private static async Task<AnalyzeFleetResponse> FleetAsync(
        ChannelBase channel, AnalyzeFleetRequest item, CancellationToken stop)
    {
        using var call = new StudyService.StudyServiceClient(channel).AnalyzeFleet(cancellationToken: stop);
        await call.RequestStream.WriteAsync(item, stop);
        await call.RequestStream.CompleteAsync();
        var answer = await call.ResponseStream.ReadAllAsync(stop).SingleAsync(stop);
        return answer.Error is { } error ? throw new RpcException(new((StatusCode)error.Code, error.Message)) : answer;
    }
}
