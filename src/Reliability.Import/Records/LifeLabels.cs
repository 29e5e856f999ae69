using Reliability.Import.Layouts;

namespace Reliability.Import.Records;

/// <summary>Gives each life the failure mode and the factors of its row, or of its asset.</summary>
internal static class LifeLabels
{
    public const string NotForCounts = "`factors` and `log.columns.mode` need a row for each life, or for several "
        + "alike. Write the counts with the columns lower, upper and count.";

    public static void Add(RecordTable records, IEnumerable<ComponentLives> components)
    {
        if (records is { Modes: null, Factors.Any: false })
        {
            return;
        }

        bool hasModes = false;
        foreach (var life in components.SelectMany(component => component.Lives))
        {
            if (!life.Record.HasSuspensionAge && life.Row != Mark.NoRow && records.Modes?[life.Row] is { } mode)
            {
                (life.Record.Mode, hasModes) = (mode, true);
            }

            var factors = life.Asset is { } asset ? records.Factors.OfAsset(asset) : records.Factors.OfRow(life.Row);
            life.Record.Factors.AddRange(factors);
        }

        if (records.Modes is not null && !hasModes)
        {
            throw records.Table.Idle("`log.columns.mode` names a column that is empty for every failure.");
        }
    }
}
