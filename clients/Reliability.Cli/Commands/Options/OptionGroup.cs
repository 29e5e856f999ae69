using System.CommandLine;
using Reliability.Cli.Import;

namespace Reliability.Cli.Commands.Options;

/// <summary>Options that fill a part of a request. Each knows its field, so that the server's refusal can name the option.</summary>
internal class OptionGroup
{
    private readonly List<(Option Option, string[] Fields)> options = [];

    public void AddTo(Command command) => options.ForEach(each => command.Add(each.Option));

    /// <summary>The option behind a field of the request, known by the end of the field's path.</summary>
    public string? Locate(string fieldPath)
    {
        string path = "." + (fieldPath.EndsWith(']') ? fieldPath[..fieldPath.LastIndexOf('[')] : fieldPath);
        return options.Find(each => each.Fields.Any(field => path.EndsWith("." + field, StringComparison.Ordinal))).Option?.Name;
    }

    /// <summary>The name of the first of these options that the user gave, if any.</summary>
    public string? FirstGiven(ParseResult parsed) => options.Find(each => parsed.GetResult(each.Option) is { Implicit: false }).Option?.Name;

    public TOption Add<TOption>(TOption option, params string[] fields)
        where TOption : Option
    {
        options.Add((option, fields));
        return option;
    }

    public Option<double?> Number(string name, string description, params string[] fields) => Add(NumberOption.Create(name, description), fields);

    public Option<int?> Whole(string name, string description, params string[] fields) => Add(
        new Option<int?>(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                bool whole = int.TryParse(result.Tokens[0].Value, System.Globalization.NumberStyles.Integer, null, out int value);
                if (!whole)
                {
                    result.AddError($"{name}: \"{result.Tokens[0].Value}\" is not a whole number within ±2,147,483,647, written without separators.");
                }

                return whole ? value : null;
            },
        },
        fields);
}

internal static class ParseResultExtensions
{
    /// <summary>Passes on an option's value if it was given, since an <c>optional</c> field takes no null.</summary>
    public static void IfGiven<T>(this ParseResult parsed, Option<T?> option, Action<T> use)
        where T : struct
    {
        if (parsed.GetValue(option) is { } value)
        {
            use(value);
        }
    }
}
