using Reliability.Import.Cells;
using Reliability.Import.Languages;

namespace Reliability.Import.Logs;

/// <summary>A row of a dated log.</summary>
/// <param name="IsRepeat">Whether it was merged into the entry before it.</param>
/// <param name="Count">The failures that it stands for.</param>
internal readonly record struct LogEntry(DateTime At, EventKind Kind, int Row, bool IsRepeat = false, int Count = 1)
{
    public static int InOrder(LogEntry left, LogEntry right) =>
        left.At != right.At ? left.At.CompareTo(right.At)
        : left.Kind != right.Kind ? left.Kind - right.Kind
        : left.Row - right.Row;
}

/// <summary>What a dated log says of one asset, or of one component on it.</summary>
/// <param name="firstRow">No row, for one that the log does not list.</param>
internal sealed class LoggedAsset(string group, string name, int firstRow)
{
    public string Group => group;

    public string Name => name;

    public int FirstRow => firstRow;

    /// <summary>The rows that the filters keep, in order of time.</summary>
    public List<LogEntry> Entries { get; } = [];

    public DateTime? InService { get; set; }

    /// <summary>The end of observation, from a column or from `observed_to`, whichever is earlier.</summary>
    public DateTime? End { get; set; }

    /// <summary>Its age zero. Null when nothing gives it.</summary>
    public DateTime? FirstDate => InService ?? (Entries is [var first, ..] ? first.At : null);

    /// <summary>The last date on which it is known to have been watched.</summary>
    public DateTime? LastDate => End ?? (Entries is [.., var last] ? last.At : null);

    /// <summary>Its rows in the file, filtered out or not.</summary>
    public int RowCount { get; set; }

    /// <summary>Whether it left service at <see cref="End"/>, so that no part of it is still fitted.</summary>
    public bool IsRetired { get; set; }

    /// <summary>Its name in messages.</summary>
    public string Label => name.Length + group.Length == 0 ? "the system" : Words.Quote($"{name} {group}".Trim());
}
