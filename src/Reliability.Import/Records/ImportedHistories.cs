using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>The failure histories in a file.</summary>
/// <param name="Source">The file's name in messages.</param>
internal sealed record ImportedHistories(string Source, TimeUnit Unit, FileAccount Account,
    IReadOnlyList<HistoryGroup> Groups)
{
    /// <summary>The accounts of the register and of the replacements.</summary>
    public IReadOnlyList<FileAccount> OtherAccounts { get; init; } = [];
}
