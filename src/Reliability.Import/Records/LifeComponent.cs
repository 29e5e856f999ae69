using Reliability.Import.Layouts;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>The lives and repair times of one component, and where each stands in the file.</summary>
internal sealed class LifeComponent(ComponentLives lives, Table table)
{
    public const string HowLivesRun =
        "A life runs from one record to the next, or from the date of going into service, or up to the end of the log.";

    private readonly string source = table.Source;
    private readonly int[] rows =
        [.. lives.Lives.Select(life => life.Row == Mark.NoRow ? 0 : table.RowNumber(life.Row))];
    private readonly int[] repairRows = [.. lives.Repairs.Select(repair => table.RowNumber(repair.Row))];

    /// <summary>Empty when the file does not name its components.</summary>
    public string Name { get; } = lives.Name;

    public IReadOnlyList<LifeRow> Lives { get; } = lives.Lives;

    /// <summary>Empty for a component with a single record in a dated log.</summary>
    public IReadOnlyList<LifeRecord> Records { get; } = lives.Lives.ConvertAll(life => life.Record);

    /// <summary>Whether the records are in the order they happened, so that a trend in them means something.</summary>
    public bool IsInOrder { get; } = lives.IsInOrder;

    public IReadOnlyList<double> RepairTimes { get; } = lives.Repairs.ConvertAll(repair => repair.Age);

    /// <summary>From a dated log, each asset that has the component in service.</summary>
    public IReadOnlyList<Installation> Installations { get; } = lives.Installations;

    /// <summary>The end of observation, or else the component's last record. Null without a dated log.</summary>
    public DateTime? ObservedTo { get; } = lives.ObservedTo;

    /// <summary>The number of a life's row in the file.</summary>
    public int RowOf(int life) => rows[life];

    /// <summary>Names the parts in service and marks the others. Only a forecast needs that, and so gets it.</summary>
    /// <param name="isPooled">Whether other components' parts will stand beside them.</param>
    public void MarkService(bool isPooled)
    {
        foreach (var (index, life) in Lives.Index().Where(each => each.Item.Record.HasSuspensionAge))
        {
            string name = (life.Asset ?? life.Label) is { Length: > 0 } given ? given
                : rows[index] > 0 ? $"row {rows[index]}"
                : "";
            life.Record.TakenOut = life.IsTakenOut;
            life.Record.Name = life.IsTakenOut ? "" : isPooled ? $"{name} {Name}".Trim() : name;
        }
    }

    /// <summary>The place of records[3].failure_age or repair_times[2]: "pumps.csv, row 17". Null for a field that the file did not give.</summary>
    public Place? Locate(string fieldPath) =>
        Locate(fieldPath, "records", rows) ?? Locate(fieldPath, "repair_times", repairRows);

    private Place? Locate(string path, string field, int[] rows) =>
        !FieldPath.TryTake(ref path, field, rows.Length, out var index) ? null
        : new(source, index < 0 || rows[index] == 0 ? null : rows[index]);
}
