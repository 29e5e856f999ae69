using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>The roles of a log's columns.</summary>
internal static class LogRoles
{
    public static readonly LogRole Unit = new UnitRole();
    public static readonly LogRole Group = new GroupRole();
    public static readonly LogRole Component = new ComponentRole();
    public static readonly LogRole System = new SystemRole();
    public static readonly LogRole Year = new YearRole();
    public static readonly LogRole Month = new DatePartRole("month", 12);
    public static readonly LogRole Day = new DatePartRole("day", 31);
    public static readonly LogRole Time = new TimeRole();
    public static readonly LogRole SurvivorAge = new SurvivorAgeRole();
    public static readonly LogRole Lower = new BoundRole("lower", "hold the last ages at which parts still worked");
    public static readonly LogRole Upper = new BoundRole("upper", "hold the ages at which parts were found failed");
    public static readonly LogRole Date = new DateRole();
    public static readonly LogRole TimeOfDay = new TimeOfDayRole();
    public static readonly LogRole AtRisk = new AtRiskRole();
    public static readonly LogRole Survivors = new SurvivorsRole();
    public static readonly LogRole OrderStatus = new OrderStatusRole();
    public static readonly LogRole Order = new OrderRole();
    public static readonly LogRole Site = new SiteRole();
    public static readonly LogRole Mode = new ModeRole();
    public static readonly LogRole Event = new EventRole();
    public static readonly LogRole Count = new CountRole();
    public static readonly LogRole InService = new InServiceRole();
    public static readonly LogRole AssetAge = new AssetAgeRole();
    public static readonly LogRole End = new EndRole();
    public static readonly LogRole RepairFinish = new FinishRole();
    public static readonly LogRole Entry = new EntryRole();
    public static readonly LogRole Origin = new OriginRole();
    public static readonly LogRole AssetType = new AssetTypeRole();

    // These change no life, so their headers alone find them.
    public static readonly ColumnRole Repair = new("repair");
    public static readonly ColumnRole RepairStart = new("repair_start");
    public static readonly ColumnRole Removed = new("removed");

    /// <summary>The roles that say what kind of table it is, in the order that they are filled.</summary>
    public static IReadOnlyList<LogRole> First { get; } =
        [Unit, Group, Component, System, Year, Month, Day, Time, Lower, Upper, Date];

    /// <summary>The others, whose evidence may rest on any role before them.</summary>
    public static IReadOnlyList<LogRole> Then { get; } =
    [
        TimeOfDay, AtRisk, Survivors, OrderStatus, Mode, Event, Count, InService, AssetAge, End, RepairFinish,
        Entry, Origin, AssetType, Order, Site, SurvivorAge,
    ];

    public static IReadOnlyList<ColumnRole> All { get; } = [.. First, .. Then, Repair, RepairStart, Removed];

    /// <summary>Those that hold dates, ages, durations or numbers of parts.</summary>
    public static IReadOnlyList<ColumnRole> Measures { get; } =
    [
        Time, Lower, Upper, Date, TimeOfDay, InService, AssetAge, End, RepairFinish, Entry, Origin, Repair,
        RepairStart, Removed, AtRisk, Survivors,
    ];

    /// <summary>Those whose headers mark the row of headers.</summary>
    public static IReadOnlyList<ColumnRole> Main { get; } =
    [
        System, Group, Component, Time, Date, Event, Count, Entry, End, Lower, Upper, Repair, RepairStart,
        RepairFinish,
    ];
}
