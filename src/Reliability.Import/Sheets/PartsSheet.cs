using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Reads a parts list.</summary>
internal static class PartsSheet
{
    private static readonly ColumnRole Component = Role("component");

    private static readonly ColumnRole Installed = Role("installed_units");
    private static readonly ColumnRole Failures = Role("failures");
    private static readonly ColumnRole Used = Role("quantity_used");
    private static readonly ColumnRole Period = Role("usage_years");
    private static readonly ColumnRole Demand = Role("yearly_demand");

    private static readonly ColumnRole Life = Role("mean_life");
    private static readonly ColumnRole Price = Role("unit_price");
    private static readonly ColumnRole OrderCost = Role("order_cost");
    private static readonly ColumnRole HoldingRate = Role("holding_rate");
    private static readonly ColumnRole HoldingCost = Role("holding_cost");
    private static readonly ColumnRole LeadTime = Role("lead_time");
    private static readonly ColumnRole SetSize = Role("set_size");
    private static readonly ColumnRole Deviation = Role("demand_deviation");

    private static readonly ColumnRole[] OfStock =
    [
        Component, Installed, Failures, Used, Period, Demand, Life, Price, OrderCost, HoldingRate, HoldingCost,
        LeadTime, RepeatedParts.Store, RepeatedParts.Quantity, RepeatedParts.Transaction, UnitColumns.PricedUnits,
        SetSize, Deviation, RepeatedParts.Machine,
    ];

    /// <param name="withWork">Whether to read what replacing and inspecting take, which only a plan uses.</param>
    /// <param name="stock">The request's values for parts that lack their own.</param>
    public static ImportedSheet<MaintainedPart> Read(Sources sources, bool withWork, StockOptions? stock = null)
    {
        var table = sources.Open("parts", withWork ? [.. OfStock, .. WorkColumns.Roles] : OfStock);
        var names = new NameColumn(table, table.Require(Component));
        var reader = new RowReader<MaintainedPart>(table);
        reader.Number(Installed, NumberKind.Whole, (row, count) => row.Part.InstalledUnits = (long)count);
        reader.Number(Failures, NumberKind.Whole, (row, count) => row.Part.Failures = (long)count);

        // "Usage (months)" is a period, and "Usage" alone a quantity.
        reader.Duration(Period, TimeUnit.Year, (row, years) => row.Part.UsageYears = years, accepts: column => column.Heading.Unit is not null || Used.Fit(column.Heading) == 0);
        var usage = table.Uses.Peek(Used);
        var demands = table.Uses.Peek(Demand);
        reader.Number(Used, NumberKind.Plain, (row, count) => row.Part.QuantityUsed = count);
        reader.Yearly(Demand, NumberKind.Plain, (row, demand) => row.Part.YearlyDemand = demand);
        reader.Duration(Life, TimeUnit.Day, (row, days) => row.Part.MeanLifeDays = days);
        reader.Number(Price, NumberKind.Money, (row, price) => row.Part.UnitPrice = price);
        reader.Number(UnitColumns.PricedUnits, NumberKind.Whole, PriceOne,
            accepts: column => table.Sample(column).TrueForAll(HeaderFinder.IsValue));
        UnitColumns.RefuseMixedCurrencies(table);
        reader.Number(OrderCost, NumberKind.Money, (row, cost) => row.Part.OrderCost = cost);
        ReadHolding(table, reader);
        reader.Duration(LeadTime, TimeUnit.Day, (row, days) => row.Part.LeadTimeDays = days, usual: TimeUnit.Day);
        reader.Number(
            SetSize,
            NumberKind.Whole,
            (row, size) => row.Part.SetSize = (int)Math.Clamp(size, int.MinValue, int.MaxValue));
        var periods = demands is null ? HistoryColumns.Read(table, reader, usage is not null) : null;
        if (periods is null)
        {
            reader.YearlyDeviation(Deviation, demands, (row, deviation) => row.Part.YearlyDemandDeviation = deviation);
        }

        if (withWork)
        {
            WorkColumns.Read(table, reader);
        }

        var parts = reader.Read(row => new() { Part = new() { Component = names.Required(row) } });
        bool hasYears = stock is { HasUsageYears: true };
        var (joined, layout, isDated) = RepeatedParts.Join(table, parts, usage, withWork, hasYears);
        if (periods is not null)
        {
            HistoryColumns.KeepLatest(table, periods, joined.ConvertAll(each => each.Part.Part));
        }
        else if (!isDated && table.Settings.Recipe.ChangedDemand != default)
        {
            throw table.Idle("`parts.changed_demand` needs dated withdrawals, or a column for each period.");
        }

        Place PlaceOf(int index) => table.Place(joined[index].Row);
        return new("parts", joined.ConvertAll(each => each.Part), PlaceOf, table.Describe(layout));
    }

    public static ColumnRole Role(string name) => new(name, $"parts.{name}");

    private static void PriceOne(MaintainedPart row, double pricedUnits)
    {
        if (row.Part.HasUnitPrice && pricedUnits > 1)
        {
            row.Part.UnitPrice /= pricedUnits;
        }
    }

    private static void ReadHolding(Table table, RowReader<MaintainedPart> reader)
    {
        SparePart Unset(MaintainedPart row) => row.Part.HoldingCase == SparePart.HoldingOneofCase.None
            ? row.Part
            : throw table.Error(reader.Row, "it has both a holding rate and a holding cost. Keep one of them.");

        reader.Yearly(HoldingRate, NumberKind.Fraction, (row, rate) => row.Part.HoldingRate = rate);

        // "Holding cost (%)" is a rate.
        if (table.Uses.Peek(HoldingCost) is { Heading.IsPercentage: true })
        {
            reader.Yearly(HoldingCost, NumberKind.Fraction, (row, rate) => Unset(row).HoldingRate = rate);
        }
        else
        {
            reader.Yearly(HoldingCost, NumberKind.Money, (row, cost) => Unset(row).HoldingCost = cost);
        }
    }
}
