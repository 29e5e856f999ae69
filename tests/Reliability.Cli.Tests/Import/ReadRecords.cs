using Reliability.Import;
using Reliability.Import.Records;
using Reliability.V1;

namespace Reliability.Cli.Tests.Import;

/// <summary>Imported histories, with their account and places in the command line's words.</summary>
internal sealed record ReadHistories(ImportedHistories Imported)
{
    public List<ReadGroup> Groups => [.. Imported.Groups.Select(group => new ReadGroup(group))];

    public List<string> Report => Importing.Lines(Imported.Account);

    public TimeUnit Unit => Imported.Unit;

    public bool IsUnitAssumed => Report[0].Contains("assumed", StringComparison.Ordinal);

    public static string? Worded(Place? place) => place is null ? null : Importing.Spell(place.ToString());
}

internal sealed record ReadGroup(HistoryGroup Group)
{
    public string Name => Group.Name;

    public IReadOnlyList<SystemHistory> Systems => Group.Systems;

    public string? Locate(string path) => ReadHistories.Worded(Group.Locate(path));
}

/// <summary>Imported lives, with their account and places in the command line's words.</summary>
internal sealed record ReadLives(ImportedLives Imported)
{
    public List<ReadComponent> Components => [.. Imported.Components.Select(each => new ReadComponent(each))];

    public List<string> Report => Importing.Lines(Imported.Account);

    public TimeUnit Unit => Imported.Unit;

    public TimeUnit? RepairUnit => Imported.RepairUnit;
}

internal sealed record ReadComponent(LifeComponent Component)
{
    public string Name => Component.Name;

    public IReadOnlyList<LifeRecord> Records => Component.Records;

    public IReadOnlyList<double> RepairTimes => Component.RepairTimes;

    public IReadOnlyList<object> Installations => Component.Installations;

    public bool IsInOrder => Component.IsInOrder;

    public DateTime? LastReplacement => Component.Installations.Min(each => (DateTime?)each.LastReplacement);

    public DateTime? ObservedTo => Component.ObservedTo;

    public string? Locate(string path) => ReadHistories.Worded(Component.Locate(path));
}
