namespace Reliability.Cli.Import;

/// <summary>The failure histories in a file.</summary>
/// <param name="Source">The file's name in messages.</param>
/// <param name="Report">Two lines on how the file was read, then any notices. They quote the user's text as it is.</param>
internal sealed record ImportedHistories(string Source, TimeUnit Unit, IReadOnlyList<string> Report, IReadOnlyList<HistoryGroup> Groups)
{
    /// <summary>Whether the unit is a default that neither the file nor an option gave.</summary>
    public bool IsUnitAssumed { get; init; }
}
