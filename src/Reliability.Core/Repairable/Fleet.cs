namespace Reliability.Core.Repairable;

/// <summary>One or more repairable systems that are studied together.</summary>
public sealed class Fleet
{
    public Fleet(IEnumerable<SystemHistory> systems)
    {
        SystemHistory[] given = [.. systems];
        if (given.Length == 0)
        {
            throw new InvalidInputException(nameof(systems), "must hold at least one system");
        }

        var names = new HashSet<string>();
        int repeated = Array.FindIndex(given, system => !names.Add(system.Name));
        if (repeated >= 0)
        {
            throw new InvalidInputException($"{nameof(systems)}[{repeated}].name", "must differ from the name of every other system");
        }

        Systems = Array.AsReadOnly(given);
        ByName = [.. given.OrderBy(system => system.Name, StringComparer.Ordinal)];
        GreatestAge = given.Max(system => system.End);
        Failures = CountedPeriods.CheckedTotal(given.Sum(system => (long)system.Failures), nameof(systems));
        Records = given.Sum(system => system.Periods?.All.Length ?? system.Ages.Length);
        HasCountedFailures = Array.Exists(given, system => system.HasCountedFailures);
    }

    public IReadOnlyList<SystemHistory> Systems { get; }

    public int Failures { get; }

    internal double GreatestAge { get; }

    /// <summary>The failure ages and periods: what a refit has to visit.</summary>
    internal int Records { get; }

    internal bool HasCountedFailures { get; }

    /// <summary>Sums and simulations take the systems in this order, so that the order of a file's rows changes nothing.</summary>
    internal SystemHistory[] ByName { get; }

    /// <summary>What had to be assumed about the histories.</summary>
    public IReadOnlyList<Notice> Notices => Systems.Count(system => system.HasNoStatedEnd) switch
    {
        0 => [],
        var count =>
        [
            new("ENDS_AT_LAST_FAILURE", (count == Systems.Count ? "No end of observation is given" : $"{count} of the {Systems.Count} systems have no end of observation")
                + ", so it is taken to end at the last failure. If running went on after that, give the end: leaving it out overstates wear."),
        ],
    };
}
