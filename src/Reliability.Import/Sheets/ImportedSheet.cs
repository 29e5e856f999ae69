using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>A message for each row of a parts list or an FMEA sheet, and where each stands in the file.</summary>
/// <param name="Field">The request's field that takes the rows.</param>
internal sealed record ImportedSheet<TRow>(
    string Field, IReadOnlyList<TRow> Rows, Func<int, Place> Place, FileAccount Account)
{
    public Place? Locate(string fieldPath) =>
        !FieldPath.TryTake(ref fieldPath, Field, Rows.Count, out int index) ? null
        : index < 0 ? new(Account.File)
        : Place(index);
}
