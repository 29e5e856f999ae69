using Reliability.Core.Repairable;

namespace Reliability.Core.Tests.Repairable;

internal static class Fleets
{
    /// <summary>Late entry, a gap, a tie, an end at a failure, and a system that never failed. Its answers are SciPy's.</summary>
    public static Fleet Untidy { get; } = new(
    [
        new("A", [120, 340, 340, 610, 905, 1180], [new(100, 700), new(850, 1200)]),
        new("B", [450, 700, 820], [new(300, null)]),
        Watched("C", 400),
        Watched("D", 1000, 200, 650, 900, 990),
    ]);

    /// <summary>From the NIST/SEMATECH e-Handbook of Statistical Methods.</summary>
    public static Fleet Nist { get; } = new([Watched("", 1500, 5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478)]);

    public static Fleet Example(string study) => new(ExampleHistories.Of(study).Select(system => Watched(system.Name, system.End, system.Failures)));

    public static SystemHistory Watched(string name, double end, params double[] failures) => new(name, failures, [new(0, end)]);

    public static Fleet Scaled(this Fleet fleet, double factor) => new(fleet.Systems.Select(system => new SystemHistory(
        system.Name, system.FailureAges.Select(age => age * factor), system.Windows.Select(window => new ObservationWindow(window.Start * factor, window.End * factor)))));
}
