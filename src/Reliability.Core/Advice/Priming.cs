using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;

namespace Reliability.Core.Advice;

/// <summary>
/// Compiling the advice takes far longer than running it. These have it compiled on another core, once in a process,
/// while the caller reads its files.
/// </summary>
internal static class Priming
{
    private static readonly double[] Ages = [3, 5, 6, 8, 9];
    private static readonly AdviceOptions Options = new(Certainty.DefaultLevel, 1, IncludeCharts: true, []);

    private static readonly Lazy<Task> Systems = new(() => Task.Run(() =>
        new FleetAdviser(new([new("A", Ages), new("B", Ages[1..])]), new(new(2, 1)), new(), Options, Work.Unlimited)
            .Advise().ToList()));

    private static readonly Lazy<Task> Parts = new(() => Task.Run(() =>
        LifeAdviser.Advise([("", LifeSample.OfFailures(Ages))], 0, new(new(null, 1, 5)), Options, Work.Unlimited)));

    public static void ForSystems() => _ = Systems.Value;

    public static void ForParts() => _ = Parts.Value;
}
