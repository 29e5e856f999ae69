using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>The months or the days that go with a column of years.</summary>
internal sealed class DatePartRole(string name, int most) : LogRole(name, $"hold the {name}s of the dates")
{
    public override bool Serves(Reading reading) => reading[LogRoles.Year] is not null;

    public override Evidence Weigh(Profile column, Reading reading) =>
        column.IsWhole && column.Lies(1, most) ? Evidence.Suggestive
        : this == LogRoles.Month && column.Share(value => WrittenMonth.Named(value) is not null) == 1
            ? Evidence.Conclusive
        : Evidence.Impossible;
}
