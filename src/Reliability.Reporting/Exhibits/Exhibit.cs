using Reliability.Reporting.Blocks;
using Reliability.Reporting.Charts;

namespace Reliability.Reporting.Exhibits;

/// <summary>A figure in large type at the top of a report.</summary>
internal sealed record KeyFigure(string Label, string Value, string Detail);

/// <summary>What a report adds to the words of a finding.</summary>
/// <param name="Subject">The report's title.</param>
internal sealed record Exhibit(string Subject)
{
    public IReadOnlyList<KeyFigure> KeyFigures { get; init; } = [];

    /// <summary>The charts that explain the recommendation. They follow it.</summary>
    public IEnumerable<Chart> Decision { get; init; } = [];

    /// <summary>The charts of the data and the model. They follow the tables.</summary>
    public IEnumerable<Chart> Evidence { get; init; } = [];

    /// <summary>A table too long for the terminal. It stays folded, and off paper, until the reader opens it.</summary>
    public (string Title, TextTable Table)? Appendix { get; init; }

    public IReadOnlyList<string> Assumptions { get; init; } = [];
}
