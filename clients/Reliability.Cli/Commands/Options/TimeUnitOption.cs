using System.CommandLine;
using System.CommandLine.Completions;

namespace Reliability.Cli.Commands.Options;

/// <summary>An option that names a unit, in English or Indonesian, in full or abbreviated.</summary>
internal static class TimeUnitOption
{
    // Beside each unit's own singular and plural, in the order of the units.
    private static readonly string[] Spellings =
    [
        "s sec secs detik", "min mins menit mnt", "h hr hrs jam operatinghours runninghours jamoperasi", "d hari",
        "wk wks minggu pekan", "mo bulan bln", "y yr yrs tahun thn", "siklus", "km kilometer kilometers", "mi",
    ];

    public static Option<TimeUnit?> Create(string description, string name = "--time-unit") => new(name)
    {
        Description = description,
        HelpName = "UNIT",
        Arity = ArgumentArity.ExactlyOne,
        CompletionSources = { _ => TimeUnit.All.Select(unit => new CompletionItem(unit.Plural)) },
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            var unit = Find(string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant());
            if (unit is null)
            {
                string units = string.Join(", ", TimeUnit.All.Select(known => known.Plural));
                result.AddError($"{name}: \"{text}\" is not one of {units}.");
            }

            return unit;
        },
    };

    private static TimeUnit? Find(string word) => TimeUnit.All
        .Where(
            (unit, index) => word == unit.Singular || word == unit.Plural || Spellings[index].Split(' ').Contains(word))
        .FirstOrDefault();
}
