using System.CommandLine;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>Reads options' values. An option that a command does not have is null, and counts as not given.</summary>
internal static class ParsedOptions
{
    /// <summary>Passes on an option's value if it was given, since an <c>optional</c> field takes no null.</summary>
    public static void IfGiven<T>(this ParseResult parsed, Option<T?>? option, Action<T> use)
        where T : struct
    {
        if (option is not null && parsed.GetValue(option) is { } value)
        {
            use(value);
        }
    }

    public static void IfGiven(this ParseResult parsed, Option<string?>? option, Action<string> use)
    {
        if (option is not null && parsed.GetValue(option) is { } value)
        {
            use(value);
        }
    }

    public static TEnum Chosen<TEnum>(this ParseResult parsed, Option<string?>? option)
        where TEnum : struct, Enum => ContractWords.Parse<TEnum>(option is null ? null : parsed.GetValue(option));

    public static bool IsSet(this ParseResult parsed, Option<bool>? flag) => flag is not null && parsed.GetValue(flag);

    public static string[] Each(this ParseResult parsed, Option<string[]>? option) =>
        (option is null ? null : parsed.GetValue(option)) ?? [];
}
