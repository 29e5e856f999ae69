namespace Reliability.Core.Spares;

/// <summary>One row of a parts list. Only the name is required: each result is given when its inputs are there.</summary>
public sealed record SparePart
{
    public SparePart(string component) => Component = Names.Required(component);

    public string Component { get; }

    /// <summary>How many are in service at once.</summary>
    public long? InstalledUnits { get; init => field = value is { } units ? Require.InRange(units, 1, Amounts.MostParts, "installedUnits") : null; }

    /// <summary>The failures of all the units during <see cref="UsageYears"/>.</summary>
    public long? Failures { get; init => field = value is { } count ? Require.InRange(count, 0, Amounts.MostParts, "failures") : null; }

    /// <summary>The parts used during <see cref="UsageYears"/>.</summary>
    public double? QuantityUsed { get; init => field = Amounts.Quantity(value, "quantityUsed"); }

    public double? UsageYears { get; init => field = Amounts.Years(value, "usageYears"); }

    /// <summary>The parts needed a year. It overrides every other source of demand.</summary>
    public double? YearlyDemand { get; init => field = Amounts.Quantity(value, "yearlyDemand"); }

    /// <summary>The mean calendar days that one unit serves until it is replaced for any reason.</summary>
    public double? MeanLifeDays { get; init => field = Amounts.InRange(value, 0.001, 1e9, "meanLifeDays"); }

    public double? UnitPrice { get; init => field = Amounts.Money(value, "unitPrice"); }

    public double? OrderCost { get; init => field = Amounts.Money(value, "orderCost"); }

    public Holding? Holding { get; init; }

    public double? LeadTimeDays { get; init => field = Amounts.LeadTime(value, "leadTimeDays"); }

    /// <summary>How many are replaced together.</summary>
    internal int SetSize { get; init => field = Require.InRange(value, 1, 1_000_000, "setSize"); } = 1;

    internal double? YearlyDemandDeviation
    {
        get;
        init => field = Amounts.Quantity(value, "yearlyDemandDeviation");
    }

    internal DemandHistory? History { get; init; }

    /// <summary>The size of each withdrawal that makes up <see cref="QuantityUsed"/>.</summary>
    internal IReadOnlyList<double> Withdrawals
    {
        get;
        init => field = value.Count == 0 ? [] : value
            .Select((parts, index) => Amounts.InRange(parts, 1e-6, Amounts.MostParts, $"withdrawals[{index}]")!.Value)
            .ToArray();
    } = [];

    /// <summary>Refuses figures that would each say how demand varies, since one would go unused.</summary>
    internal SparePart Checked() => this switch
    {
        { History: not null, YearlyDemand: not null } =>
            throw new InvalidInputException("yearlyDemand", "does not go with a history of withdrawals"),
        { YearlyDemandDeviation: not null } and ({ History: not null } or { Withdrawals.Count: > 0 }) =>
            throw new InvalidInputException("yearlyDemandDeviation", "does not go with withdrawals, which show it"),
        { Withdrawals.Count: > 0 } and ({ History: not null } or { QuantityUsed: null }) =>
            throw new InvalidInputException("withdrawals", "need the quantity used, and do not go with a history"),
        _ => this,
    };
}

/// <summary>What it costs to keep one part in stock for a year: a share of its price, or a sum of money.</summary>
public sealed record Holding
{
    private Holding(double? rate, double? cost) => (Rate, Cost) = (rate, cost);

    public double? Rate { get; }

    public double? Cost { get; }

    public static Holding OfRate(double holdingRate) => new(Amounts.HoldingRate(holdingRate), null);

    public static Holding OfCost(double holdingCost) => new(null, Amounts.Money(Require.Positive(holdingCost), nameof(holdingCost)));
}
