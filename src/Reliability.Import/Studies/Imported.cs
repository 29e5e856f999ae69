using Reliability.V1;

namespace Reliability.Import.Studies;

/// <summary>What was read from the files of one request.</summary>
internal sealed record Imported(
    IReadOnlyList<ImportedStudy> Studies, TimeUnit Unit, IReadOnlyList<FileAccount> Accounts)
{
    public Recipe? SettledRecipe { get; init; }

    /// <summary>Worked out only when a preview asks.</summary>
    public IEnumerable<SystemHistory> Timelines { get; init; } = [];

    public ImportFilesResponse ToMessage() => new()
    {
        Studies = { Studies.Select(each => each.Study) },
        TimeUnit = Unit.Code,
        Accounts = { Accounts },
        SettledRecipe = SettledRecipe,
    };
}
