using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Import.Studies;

/// <summary>Refuses the files, settings and records that a study would otherwise pass over in silence.</summary>
internal static class IdleInputs
{
    public static string? OnlyForHistories(Recipe recipe) => First(("ends", recipe.Ends.Count > 0));

    public static string? OnlyForLives(Recipe recipe) => OnlyForLifeStudy(recipe) ?? First(
        ("repair_unit", recipe.RepairUnit != default),
        ("first_parts", recipe.FirstParts != default),
        ("order", recipe.Order != default));

    public static void Refuse(Study study, InputFiles files, Recipe recipe)
    {
        bool isPlan = study.Plan is not null;
        bool takesLog = study.Repairable is not null || study.Life is not null || (isPlan && files.Log is not null);
        bool takesParts = study.Spares is not null || (isPlan && files.Parts is not null);
        bool takesFmea = study.FailureModes is not null || (isPlan && files.Fmea is not null);
        if (!takesLog && !takesParts && !takesFmea)
        {
            throw isPlan
                ? new ImportException(
                    "MISSING_FILE", null, "Give at least one of `files.log`, `files.parts` and `files.fmea`.")
                : ImportException.BadSetting("`study` must be one that takes files.");
        }

        string? idle = First(
            ("files.log", !takesLog && files.Log is not null),
            ("files.parts", !takesParts && files.Parts is not null),
            ("files.fmea", !takesFmea && files.Fmea is not null),
            ("parts.fill_down", recipe.Parts is { FillDown: true }),
            ("fmea.date_order", recipe.Fmea is { DateOrder: not DateOrder.Unspecified }),
            ("use_per_year", !isPlan && recipe.HasUsePerYear));
        idle ??= study.Repairable is not null ? OnlyForLives(recipe) : OnlyForHistories(recipe);
        idle ??= isPlan ? OnlyForLifeStudy(recipe) : null;
        if (idle is not null)
        {
            string kind = study.RequestCase == Study.RequestOneofCase.Life ? "a study of lives" : "this study";
            throw ImportException.IdleSetting($"`{idle}` has no use in {kind}.");
        }

        RefuseWithout("log", takesLog ? null : OfLog(files, recipe));
        RefuseWithout("parts", takesParts ? null : GivenFields.First(recipe.Parts, "parts."));
        RefuseWithout("fmea", takesFmea ? null : GivenFields.First(recipe.Fmea, "fmea."));
        RequireSecondFile("register", files.Register, recipe.Register);
        RequireSecondFile("replacements", files.Replacements, recipe.Replacements);
        if (study.Name.Length > 0 || HasRecords(study))
        {
            throw ImportException.IdleSetting("`study` must have no name and no records, since the files give those.");
        }
    }

    private static string? OnlyForLifeStudy(Recipe recipe) =>
        First(("repair_times", recipe.RepairTimes), ("pool", recipe.Pool));

    private static void RefuseWithout(string file, string? setting)
    {
        if (setting is not null)
        {
            throw ImportException.IdleSetting($"`{setting}` has no use without `files.{file}`.");
        }
    }

    private static string? OfLog(InputFiles files, Recipe recipe)
    {
        var rest = new Recipe(recipe) { Parts = null, Fmea = null };
        rest.ClearVersion();
        return files.Register is not null ? "files.register"
            : files.Replacements is not null ? "files.replacements"
            : GivenFields.First(rest, "");
    }

    // With a sheet, the table is in the log's workbook.
    private static void RequireSecondFile(string name, InputFile? file, TableRecipe? form)
    {
        if (file is not null || form is not { HasSheet: false })
        {
            return;
        }

        // Only a saved recipe has headers.
        if (form.Headers.Count > 0)
        {
            string problem = $"The recipe was saved with a second file. Give that again with `files.{name}`.";
            throw new ImportException("MISSING_FILE", null, problem);
        }

        RefuseWithout(name, GivenFields.First(form, $"{name}."));
    }

    private static bool HasRecords(Study study) => study switch
    {
        { Repairable: { } request } => request.Systems.Count > 0,
        { Life: { } request } => request.Records.Count > 0 || request.InOrder,
        { FailureModes: { } request } => request.FailureModes.Count > 0,
        { Spares: { } request } => request.Parts.Count > 0,
        _ => study.Plan is not { Histories: [], Parts: [], FailureModes: [], Clock: null },
    };

    private static string? First(params (string Path, bool IsGiven)[] settings) =>
        Array.Find(settings, setting => setting.IsGiven).Path;
}
