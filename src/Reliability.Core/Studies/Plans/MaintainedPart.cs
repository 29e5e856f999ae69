using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>A spare part, and what it takes to replace and inspect it.</summary>
public sealed record MaintainedPart(SparePart Part)
{
    /// <summary>The labour of one replacement. A planned replacement costs this plus the price.</summary>
    public double? LabourCost { get; init => field = Amounts.Money(value, "labourCost"); }

    /// <summary>What a failure costs on top of a planned replacement.</summary>
    public double? LostProductionCost { get; init => field = Amounts.Money(value, "lostProductionCost"); }

    /// <summary>The mean time to repair, for a component whose log has no repair times.</summary>
    public double? RepairMinutes { get; init => field = Amounts.InRange(value, 1e-6, 1e9, "repairMinutes"); }

    public double? InspectionMinutes { get; init => field = Amounts.InRange(value, 1e-6, 1e9, "inspectionMinutes"); }

    /// <summary>The Weibull shape of one part's life, from experience.</summary>
    internal double? Shape { get; init => field = Amounts.InRange(value, 0.1, 100, "shape"); }

    internal double? ScaleDays { get; init => field = Days(value, "scaleDays"); }

    /// <summary>It overrides the price and the labour.</summary>
    internal double? PlannedCost { get; init => field = Amounts.Money(value, "plannedCost"); }

    /// <summary>It overrides the lost production cost.</summary>
    internal double? FailureCost { get; init => field = Amounts.Money(value, "failureCost"); }

    /// <summary>A part that gives no warning may be written with a 0.</summary>
    internal double? WarningDays { get; init => field = value is 0 ? null : Days(value, "warningDays"); }

    internal WarningSpread? WarningSpread { get; init; }

    internal double? DetectionChance { get; init => field = value is null ? null : Warning.CheckedDetection(value); }

    internal double? InspectionCost { get; init => field = Amounts.Money(value, "inspectionCost"); }

    internal double? DemandIntervalDays { get; init => field = Days(value, "demandIntervalDays"); }

    /// <summary>The cost of a demand that finds a hidden function failed.</summary>
    internal double? Loss { get; init => field = Amounts.Money(value, "loss"); }

    internal IReadOnlyList<PartPlace> Places { get; init; } = [];

    /// <summary>Whether it has all that the price of a hidden failure and its test needs.</summary>
    internal bool PricesTest => this is { Loss: > 0, DemandIntervalDays: not null, InspectionCost: > 0 };

    internal Warning? Warning =>
        WarningDays is { } days ? new(days, WarningSpread ?? Rcm.WarningSpread.Fixed, DetectionChance ?? 1) : null;

    /// <summary>Refuses units that do not add up.</summary>
    internal MaintainedPart Checked()
    {
        RequireWholeSets(Part.InstalledUnits, "part.installedUnits");
        foreach (var (index, place) in Places.Index())
        {
            RequireWholeSets(place.Units, Invariant($"places[{index}].units"));
        }

        bool isOpen = Places.Count == 0 || Places.Any(place => place.Units is null);
        return PlacedParts > Math.Min(Amounts.MostParts, Part.InstalledUnits ?? long.MaxValue)
            || (!isOpen && PlacedParts < Part.InstalledUnits)
            ? throw new InvalidInputException(
                "places", Invariant($"must hold the installed units, at most 1e9, but hold {PlacedParts:N0}"))
            : this;
    }

    /// <summary>The parts at its places, with one set where a place does not say.</summary>
    internal long PlacedParts => Places.Sum(place => place.Units ?? Part.SetSize);

    private static double? Days(double? days, string field) => Amounts.InRange(days, 1e-6, 1e9, field);

    private void RequireWholeSets(long? parts, string field)
    {
        if (parts is { } count && count % Part.SetSize > 0)
        {
            throw Require.Refusal(
                field, Invariant($"a number of parts that makes whole sets of {Part.SetSize}"), count);
        }
    }
}

/// <summary>Some units of a part on one machine.</summary>
internal sealed record PartPlace(string System)
{
    public long? Units
    {
        get;
        init => field = value is { } parts ? Require.InRange(parts, 1, Amounts.MostParts, "units") : null;
    }

    /// <summary>At the schedule's start.</summary>
    public double? AgeDays { get; init => field = Amounts.InRange(value, 0, 1e9, "ageDays"); }
}
