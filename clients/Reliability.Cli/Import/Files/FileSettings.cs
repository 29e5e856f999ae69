using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Files;

/// <summary>What the user said about a file's form. Whatever is null is detected.</summary>
internal sealed record FileSettings
{
    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public char? Delimiter { get; init; }

    public int? HeaderRow { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public InputLimits Limits { get; init; } = InputLimits.Default;

    /// <summary>How this file's options begin: "--", or "--parts-" for one of a command's several files.</summary>
    public string OptionPrefix { get; init; } = "--";
}
