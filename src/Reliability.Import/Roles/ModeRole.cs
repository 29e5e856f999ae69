using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>
/// How each part failed. A fit for each mode is another study, so the column counts only when it is named.
/// </summary>
internal sealed class ModeRole() : NameRole("mode", "name the failure modes")
{
    public override bool Serves(Reading reading) => reading.Purpose == Purpose.Lives;

    public override Evidence Weigh(Profile column, Reading reading) => Evidence.Impossible;
}
