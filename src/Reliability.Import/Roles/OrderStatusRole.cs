using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>How far each work order is. One that was cancelled records nothing.</summary>
internal sealed class OrderStatusRole() : LogRole("order_status", "mark the orders that were cancelled")
{
    public static bool MarksCancelled(List<string> values) =>
        values.Exists(value => EventWords.IsCancelled(value))
            && 2 * values.Count(EventWords.IsOrderState) >= values.Count;

    public override bool Serves(Reading reading) => reading.IsDated;

    public override bool ReadsAlike(Profile one, Profile other) => one.Mirrors(other);

    public override Evidence Weigh(Profile column, Reading reading)
    {
        bool IsMeant(string value) => reading.Settings.Events.ContainsKey(value)
            || (EventWords.IsCancelled(value) && reading.Where.Chooses(column.Column, value));
        bool IsEvent(string value) => !EventWords.IsOrderState(value) && EventWords.Find(value) is not null;
        var values = column.Values;
        bool tellsEvents = values.Exists(IsEvent) && reading[LogRoles.Event] is null;
        return column.Kind == ValueKind.Text && MarksCancelled(values) && !values.Exists(IsMeant) && !tellsEvents
            ? Evidence.Conclusive
            : Evidence.Impossible;
    }
}
