using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import.Sheets;

/// <summary>A message for each row of a parts list or an FMEA sheet, and where each stands in the file.</summary>
/// <param name="field">The request's field that takes the rows.</param>
internal sealed class ImportedSheet<TRow>(Table table, string field, IReadOnlyList<TRow> rows, IReadOnlyList<string> report)
{
    public IReadOnlyList<TRow> Rows => rows;

    /// <summary>How the file was read.</summary>
    public IReadOnlyList<string> Report => report;

    public string? Locate(string fieldPath) =>
        !FieldPath.TryTake(ref fieldPath, field, rows.Count, out int index) ? null : index < 0 ? table.Source : table.Place(index);
}
