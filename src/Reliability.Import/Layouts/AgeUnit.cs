using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>The unit of a table without dates: the one asked for, else the one the file names, else hours.</summary>
internal sealed class AgeUnit
{
    private readonly Table table;
    private readonly TimeUnit? stated;

    public AgeUnit(RecordTable records, IReadOnlyList<Column> columns)
    {
        var (table, asked) = (records.Table, records.Settings.Unit);
        this.table = table;
        stated = columns.Select(column => DurationColumn.StatedUnit(table, column))
            .FirstOrDefault(unit => unit is not null) ?? UnitInColumn(records) ?? table.UnitTitle?.Unit;
        Unit = asked ?? stated ?? TimeUnit.Hour;
        IsAssumed = asked is null && stated is null;
        var noted = columns.FirstOrDefault(column => column.Heading is { Note.Length: > 0, Multiplier: 1 });
        if (IsAssumed && noted is not null)
        {
            table.Report.Notice("UNIT_ASSUMED", $"{Words.Quote(noted.Heading.Note)} in {noted} is not a known unit. "
                + "The numbers were used as they stand.");
        }

        foreach (var column in columns)
        {
            UnlabelledTotal.Mention(table, column, Reader(column)!);
        }
    }

    public TimeUnit Unit { get; }

    public bool IsAssumed { get; }

    public string Sentence =>
        IsAssumed ? $"Times are assumed to be in {Unit.Plural} (see `time_unit`)."
        : stated is null || stated == Unit ? $"Times are in {Unit.Plural}."
        : $"Times are in {Unit.Plural}, converted from {stated.Plural}.";

    public DurationColumn? Reader(Column? column) => column is null ? null : new DurationColumn(table, column, Unit, stated);

    private static TimeUnit? UnitInColumn(RecordTable records)
    {
        if (records.Reading.Take(LogRoles.Unit) is not { } column)
        {
            return null;
        }

        var units = records.Table.Values(column, records.Passes).Select(value => UnitWords.Find(value)).Distinct()
            .ToList();
        return units.Count <= 1 ? units.FirstOrDefault()
            : throw records.Table.Error($"{column} gives the times in more than one unit. Bring them to one, or write each beside its number, as in \"36 hours\".");
    }
}
