using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>When each repair was done. A part is not ageing while it is down.</summary>
internal sealed class FinishRole() : LogRole("repair_finish", "hold the dates at which the repairs finished")
{
    public override bool Serves(Reading reading) => reading.IsDated && reading.Purpose != Purpose.RepairTimes;

    public override bool IsExcused(Profile column) =>
        base.IsExcused(column) && !IsAlsoMentionedIn(column.Heading) && !column.Heading.Mention("repair");

    public override Evidence Weigh(Profile column, Reading reading)
    {
        if (!DateColumn.MayFill(reading.Table, column.Column))
        {
            return Evidence.Impossible;
        }

        var spans = reading.Dates!.Dates.Zip(column.Dates, (start, finish) => finish - start?.Date).ToList();
        bool follows = 2 * spans.Count(span => span > TimeSpan.Zero) > spans.Count(span => span < TimeSpan.Zero) * 8;
        follows &= column.Kind == ValueKind.Date || spans.TrueForAll(span => !(span?.TotalDays > 366));
        return follows && reading.Purpose == Purpose.Lives ? Evidence.Suggestive : Evidence.Silent;
    }
}
