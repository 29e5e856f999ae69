using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>The lives in a file, by component.</summary>
/// <param name="Source">The file's name in messages.</param>
/// <param name="Unit">The unit of the components' records.</param>
internal sealed record ImportedLives(string Source, TimeUnit Unit, FileAccount Account,
    IReadOnlyList<LifeComponent> Components)
{
    /// <summary>Whether the unit is a default that neither the file nor an option gave.</summary>
    public bool IsUnitAssumed { get; init; }

    /// <summary>The accounts of the register and of the replacements.</summary>
    public IReadOnlyList<FileAccount> OtherAccounts { get; init; } = [];

    /// <summary>Whether the records are repair times, as `repair_times` asks, rather than lives.</summary>
    public bool AreRepairTimes { get; init; }

    /// <summary>The unit of the components' repair times. Null when the file has none.</summary>
    public TimeUnit? RepairUnit { get; init; }

    /// <summary>The operating hours a day at which a log's dates became ages. Null when ages are calendar time.</summary>
    public double? HoursPerDay { get; init; }
}
