using Reliability.Core.Schedules;

namespace Reliability.Core.Studies;

/// <summary>
/// Says on which machines each component's units are, and how old they are on the schedule's first day.
/// </summary>
internal sealed class Placement
{
    private readonly DateOnly? start;
    private readonly List<string> named;

    public Placement(PlantRecords records, DateOnly? start)
    {
        this.start = start;
        named =
        [
            .. records.Parts.SelectMany(part => part.Places, (_, place) => place.System)
                .Concat(records.Histories.SelectMany(history => history.Installations, (_, each) => each.System))
                .Where(IsNamed).DistinctBy(Names.Key),
        ];
    }

    public (Place[] Places, Notice[] Notices) Of(ComponentEvidence evidence)
    {
        var listed = evidence.Component.Part?.Places ?? [];
        var logged = evidence.Component.History?.Installations ?? [];
        var machines = listed.Select(place => Names.Key(place.System)).ToHashSet();
        var ages = logged.ToLookup(each => Names.Key(each.System), AgeOf);

        // A list may name the kind of machine where the log names each one.
        bool isListed = listed.Count > 0
            && logged.All(each => !IsNamed(each.System) || machines.Contains(Names.Key(each.System)));
        double? LoggedAge(string system) =>
            ages[Names.Key(system)].Max() ?? (listed.Count == 1 ? ages[""].Max() : null);
        (string, long?, double?) Listed(PartPlace place) =>
            (place.System, place.Units / evidence.Spare.SetSize, place.AgeDays ?? LoggedAge(place.System));

        (string System, long? Units, double? Age)[] places =
            isListed ? [.. listed.Select(Listed)]
            : logged.Count > 0 ? [.. logged.Select(each => (each.System, (long?)null, AgeOf(each)))]
            : [("", null, null)];

        long open = places.Count(place => place.Units is null);
        long rest = evidence.Units - places.Sum(place => place.Units ?? 0);
        long Share()
        {
            long units = Math.Max(1, (rest + open - 1) / open);
            (rest, open) = (rest - units, open - 1);
            return units;
        }

        Place[] placed =
            [.. places.Select(place => new Place(Machine(place.System), place.Units ?? Share(), place.Age))];
        List<Notice> notices = [];
        if (named.Count > 1 && placed.Any(place => place.System is ""))
        {
            notices.Add(new("MACHINE_UNKNOWN", "Its machine is not named, so it shares no named machine's stops."));
        }

        if (!isListed && listed.Count > 0)
        {
            notices.Add(new(
                "MACHINES_FROM_LOG",
                "The log has it on machines that the parts list does not, so the log's are used."));
        }

        return (placed, [.. notices]);
    }

    private static bool IsNamed(string system) => !string.IsNullOrWhiteSpace(system);

    private string Machine(string system) => IsNamed(system) ? system : named is [var only] ? only : "";

    private double? AgeOf(InstalledPart part) => start?.DayNumber - part.LastReplacementDate.DayNumber;
}
