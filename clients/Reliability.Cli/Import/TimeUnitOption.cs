using System.CommandLine;
using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import;

/// <summary>An option that names a unit, in English or Indonesian, in full or abbreviated.</summary>
internal static class TimeUnitOption
{
    public static Option<TimeUnit?> Create(string description, string name = "--time-unit") => new(name)
    {
        Description = description,
        HelpName = "UNIT",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var unit = UnitWords.Find(result.Tokens[0].Value);
            if (unit is null)
            {
                result.AddError($"{name}: {Words.Quote(result.Tokens[0].Value)} is not one of {string.Join(", ", TimeUnit.All.Select(known => known.Plural))}.");
            }

            return unit;
        },
    };
}
