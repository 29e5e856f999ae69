using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

internal sealed class GroupRole() : NameRole("group", "split the file into studies")
{
    public override bool Serves(Reading reading) => reading.Purpose == Purpose.Histories;

    public override Evidence Weigh(Profile column, Reading reading) => Evidence.Silent;
}
