using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Blocks;

/// <summary>A part of what a command has to say. All text is plain: each renderer makes it safe for its own medium.</summary>
internal abstract record Block;

/// <summary>The recommendation, in a sentence or two.</summary>
internal sealed record Lead(string Text) : Block;

/// <param name="IsOfAdvice">Whether it belongs to the opening that a study's advice adds.</param>
internal sealed record Heading(string Text, bool IsOfAdvice = false) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>
/// What a further setting would add. It names settings by their marks, and has no text of the user's.
/// </summary>
internal sealed record Hint(string Text) : Block;

/// <summary>A small picture of a curve against age, for the terminal. Values outside the range from bottom to top are left out.</summary>
internal sealed record Sketch(Curve Curve, double BestAge, double Bottom, double Top, Func<double, string> Label) : Block;

/// <summary>Rows under headers. A column whose cells all start like a number is set flush right.</summary>
internal sealed record TextTable(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    public bool IsNumeric(int column) => column > 0 && Rows.All(row =>
        row[column] is "" or "none" or "any" or [(>= '0' and <= '9') or '-', ..] or ['<' or '>', >= '0' and <= '9', ..]
        || row[column].StartsWith("up to ", StringComparison.Ordinal));

    /// <summary>The same table without the columns in which no row has a value.</summary>
    public TextTable WithoutEmptyColumns()
    {
        int[] kept = [.. Enumerable.Range(0, Headers.Count).Where(column => Rows.Any(row => row[column] is not ("" or Figures.None)))];
        return new([.. kept.Select(column => Headers[column])], [.. Rows.Select(row => Array.ConvertAll(kept, column => row[column]))]);
    }
}
