using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

internal sealed class UnitRole() : LogRole("unit", "give the unit of the times")
{
    public override bool Serves(Reading reading) => true;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        bool namesUnits = column.Kind == ValueKind.Text
            && column.Values.TrueForAll(value => UnitWords.Find(value) is not null)
            && column.Values.Exists(value => value.Length > 1 || value == "h");
        return !namesUnits ? Evidence.Impossible : reading.IsDated ? Evidence.Silent : Evidence.Suggestive;
    }
}
