using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>A column of a table. <paramref name="Index"/> counts from 0 across the file.</summary>
internal sealed record Column(int Index, Heading Heading)
{
    /// <summary>Its name in messages: the header in quotes, or "column 3".</summary>
    public override string ToString() => Heading.Text.Length > 0 ? Words.Quote(Heading.Text) : $"column {Index + 1}";
}
