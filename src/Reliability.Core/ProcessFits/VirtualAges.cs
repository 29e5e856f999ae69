using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>How old one system acts against how old it is. The line drops at each repair or overhaul.</summary>
internal sealed record VirtualAges(string System, Curve Line)
{
    private const int MostSystems = 3;
    private const int MostStretches = 200;

    /// <summary>Those of the systems with the most events. None when no work changes the age.</summary>
    public static VirtualAges[] Of(ProcessFit fit, IEnumerable<string> names) =>
    [
        .. names.Zip(fit.Records.Tracks, fit.OfEachSystem())
            .Where(each => each.Third.Restoration != Restoration.Minimal)
            .OrderByDescending(each => each.Second.EventCount)
            .Take(MostSystems)
            .Select(each => Of(each.First, each.Second.Stretches(each.Third.Restoration))),
    ];

    private static VirtualAges Of(string system, Stretch[] stretches)
    {
        var shown = stretches.Take(MostStretches).ToList();
        return new(system, new(
            [.. shown.SelectMany(each => new[] { each.Start, each.Start + each.Length })],
            [.. shown.SelectMany(each => new[] { each.VirtualStart, each.VirtualStart + each.Length })]));
    }
}
