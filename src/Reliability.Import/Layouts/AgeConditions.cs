using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

internal static class AgeConditions
{
    /// <summary>Refuses to filter systems' ages, since the failures would go and their time would stay.</summary>
    public static void Refuse(RecordTable records, IEnumerable<Column?> ages)
    {
        var conditions = records.Reading.Where.Conditions.Concat(records.Reading.Only.Conditions);
        if (conditions.FirstOrDefault(each => each is { Compares: true, Value: not "0" } && ages.Contains(each.Column))
            is { } range)
        {
            throw records.Table.Error(
                $"a condition on {range.Column} would leave failures out, but their time would still count. To study "
                + "some ages, remove the other rows, and mark where each system's observation starts and ends.",
                "BAD_SETTING");
        }
    }
}
