using Reliability.V1;

namespace Reliability.Import.Studies;

/// <summary>A study with its records filled in.</summary>
/// <param name="Locate">Where a field of its request stands in the files. Null for one that they did not give.</param>
internal sealed record ImportedStudy(Study Study, Func<string, Place?> Locate)
{
    /// <summary>A refusal of the study's request, in terms of the files or else of the settings.</summary>
    /// <param name="problem">A clause that reads after the field's name.</param>
    public Remark Explain(string field, string problem)
    {
        // The plan's clock comes from the recipe.
        var place = Locate(field);
        string setting = field == "clock.units_per_year" ? "use_per_year" : field;
        return place is null
            ? Remarks.Of("BAD_SETTING", $"`{setting}` {problem}.", null)
            : Remarks.Of("BAD_RECORD", $"{place}: the {Noun(field)} {problem}.", place);
    }

    // "systems[2].failure_ages[5]" is a "failure age".
    private static string Noun(string field)
    {
        string last = field[(field.LastIndexOf('.') + 1)..];
        return (last.IndexOf('[', StringComparison.Ordinal) is >= 0 and var bracket ? last[..bracket].TrimEnd('s') : last).Replace('_', ' ');
    }
}
