using Reliability.Import.Cells;

namespace Reliability.Import.Layouts;

/// <summary>A row of a dated log. <paramref name="IsRepeat"/> marks one that was merged into the entry before it.</summary>
internal readonly record struct LogEntry(DateTime At, EventKind Kind, int Row, bool IsRepeat = false);

/// <summary>What a dated log says of one asset, or of one component on it.</summary>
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

    /// <summary>Its rows in the file, filtered out or not.</summary>
    public int RowCount { get; set; }

    /// <summary>Whether it left service at <see cref="End"/>, so that no part of it is still fitted.</summary>
    public bool IsRetired { get; set; }

    /// <summary>Its name in messages.</summary>
    public string Label => name.Length + group.Length == 0 ? "the system" : Words.Quote($"{name} {group}".Trim());
}
