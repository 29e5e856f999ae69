using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Reads a parts list.</summary>
internal static class PartsSheet
{
    private static readonly ColumnRole Component = new(
        "component", "component name,part,part name,spare,spare part,komponen,nama komponen,suku cadang,nama part,nama barang", "item,name,material,description,part no,part number");

    private static readonly ColumnRole Installed = new("installed_units", "installed,units installed,installed quantity,quantity installed,qty installed,jumlah terpasang,terpasang");
    private static readonly ColumnRole Failures = new("failures", "number of failures,failure count,breakdowns,jumlah kerusakan,frekuensi kerusakan");
    private static readonly ColumnRole Used = new("quantity_used", "qty used,used,parts used,consumption,quantity issued,pemakaian,jumlah pemakaian", "usage");
    private static readonly ColumnRole Period = new("usage_years", "usage period,period,periode,periode pemakaian", "usage,years,months");
    private static readonly ColumnRole Demand = new(
        "yearly_demand", "annual demand,demand per year,demand a year,annual usage,yearly usage,usage per year,kebutuhan per tahun,permintaan per tahun",
        "demand,monthly demand,demand per month,kebutuhan,permintaan");

    private static readonly ColumnRole Life = new("mean_life", "mean time between replacements,mtbr,umur pakai", "mttf,mtbf");
    private static readonly ColumnRole Price = new("unit_price", "price,unit cost,part price,price per unit,harga,harga satuan,harga per unit", "cost");
    private static readonly ColumnRole OrderCost = new("order_cost", "ordering cost,cost per order,biaya pesan,biaya pemesanan");
    private static readonly ColumnRole HoldingRate = new("holding_rate", "carrying rate,holding rate per year,persentase simpan", "holding");
    private static readonly ColumnRole HoldingCost = new("holding_cost", "carrying cost,holding cost per year,biaya simpan,biaya penyimpanan");
    private static readonly ColumnRole LeadTime = new("lead_time", "delivery time,waktu tunggu,waktu ancang");
    private static readonly ColumnRole Labour = new("labour_cost", "labor cost,biaya tenaga kerja,biaya teknisi", "labour,labor");
    private static readonly ColumnRole LostProduction = new("lost_production_cost", "lost production,production loss,kerugian produksi,biaya kehilangan produksi");
    private static readonly ColumnRole Repair = new("repair_time", "repair,mttr,mean time to repair,waktu perbaikan");
    private static readonly ColumnRole Inspection = new("inspection_time", "inspection,waktu pemeriksaan,waktu inspeksi");

    private static readonly ColumnRole[] OfStock =
    [
        Component, Installed, Failures, Used, Period, Demand, Life, Price, OrderCost, HoldingRate, HoldingCost,
        LeadTime,
    ];

    /// <param name="withWork">Whether to read what replacing and inspecting take, which only a plan uses.</param>
    public static ImportedSheet<MaintainedPart> Read(Sources sources, bool withWork)
    {
        var table = sources.Open(
            "parts", withWork ? [.. OfStock, Labour, LostProduction, Repair, Inspection] : OfStock);
        var names = new NameColumn(table, table.Require(Component));
        var reader = new RowReader<MaintainedPart>(table);
        reader.Number(Installed, NumberKind.Whole, (row, count) => row.Part.InstalledUnits = (long)count);
        reader.Number(Failures, NumberKind.Whole, (row, count) => row.Part.Failures = (long)count);

        // "Usage (months)" is a period, and "Usage" alone a quantity.
        reader.Duration(Period, TimeUnit.Year, (row, years) => row.Part.UsageYears = years, accepts: column => column.Heading.Unit is not null || Used.Fit(column.Heading) == 0);
        reader.Number(Used, NumberKind.Plain, (row, count) => row.Part.QuantityUsed = count);
        reader.Yearly(Demand, NumberKind.Plain, (row, demand) => row.Part.YearlyDemand = demand);
        reader.Duration(Life, TimeUnit.Day, (row, days) => row.Part.MeanLifeDays = days);
        reader.Number(Price, NumberKind.Money, (row, price) => row.Part.UnitPrice = price);
        reader.Number(OrderCost, NumberKind.Money, (row, cost) => row.Part.OrderCost = cost);
        ReadHolding(table, reader);
        reader.Duration(LeadTime, TimeUnit.Day, (row, days) => row.Part.LeadTimeDays = days, usual: TimeUnit.Day);
        if (withWork)
        {
            reader.Number(Labour, NumberKind.Money, (row, cost) => row.LabourCost = cost);
            reader.Number(LostProduction, NumberKind.Money, (row, cost) => row.LostProductionCost = cost);
            reader.Duration(Repair, TimeUnit.Minute, (row, minutes) => row.RepairMinutes = minutes);
            reader.Duration(Inspection, TimeUnit.Minute, (row, minutes) => row.InspectionMinutes = minutes);
        }

        var parts = reader.Read(row => new() { Part = new() { Component = names.Required(row) } });
        return new("parts", parts, table.Place, table.Describe("a parts list"));
    }

    private static void ReadHolding(Table table, RowReader<MaintainedPart> reader)
    {
        SparePart Unset(MaintainedPart row) => row.Part.HoldingCase == SparePart.HoldingOneofCase.None
            ? row.Part
            : throw table.Error(reader.Row, "it has both a holding rate and a holding cost. Keep one of them.");

        reader.Yearly(HoldingRate, NumberKind.Fraction, (row, rate) => row.Part.HoldingRate = rate);

        // "Holding cost (%)" is a rate.
        if (table.Peek(HoldingCost) is { Heading.IsPercentage: true })
        {
            reader.Yearly(HoldingCost, NumberKind.Fraction, (row, rate) => Unset(row).HoldingRate = rate);
        }
        else
        {
            reader.Yearly(HoldingCost, NumberKind.Money, (row, cost) => Unset(row).HoldingCost = cost);
        }
    }
}
