using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>The age at which observation began.</summary>
internal sealed class EntryRole() : LogRole("entry", "hold the ages at which observation began")
{
    public override bool Serves(Reading reading) => reading.Ages is not null;

    public override bool IsExcused(Profile column) => base.IsExcused(column) && !IsAlsoMentionedIn(column.Heading);

    public override double Lean(Profile column) => column.Lies(0, 50) ? 0.2 : 0.8;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        if (column.Kind is ValueKind.Date or ValueKind.Clock)
        {
            return Evidence.Impossible;
        }

        if (reading[LogRoles.Time] is null && reading[LogRoles.Lower] is null && LogRoles.Lower.Fit(column.Heading) > 0)
        {
            return Evidence.Contested;
        }

        bool isPlaced = reading.Purpose == Purpose.Lives || reading.DescribesSystems(column);
        bool areAges = column.Kind == ValueKind.Number && column.Lies(0, double.MaxValue)
            && IsSizeable(column, reading);
        return isPlaced && areAges && !column.CountsUp && column.IsBelow(reading.Ages!)
            ? Evidence.Suggestive
            : Evidence.Silent;
    }

    // Beside an upper bound alone, an age at entry makes that bound the life.
    public override IEnumerable<Choice> Choices(Profile column, Reading reading) =>
    [
        reading.Table.Choice($"{column.Column} has the ages at entry", form =>
        {
            Give(form, column, reading);
            if (reading[LogRoles.Time] is null && reading[LogRoles.Lower] is null)
            {
                form.Columns[LogRoles.Time.Name] = reading.Table.NameOf(reading.Ages!.Column);
            }
        }),
    ];

    // Ages at entry under a hundredth of the lives change nothing.
    private static bool IsSizeable(Profile column, Reading reading) =>
        !column.IsFlag && column.Numbers.Max() >= reading.Ages!.Numbers.Max() / 100;
}
