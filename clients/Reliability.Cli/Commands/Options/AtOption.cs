using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The values of the factors that an answer is wanted at.</summary>
internal sealed class AtOption : OptionGroup
{
    private readonly Option<string[]> at;

    public AtOption() => at = List(
        "--at", "The value of a factor to answer for. Default: its mean, or its first level.", "COLUMN=VALUE", "at");

    protected override string Topic => "Fitting";

    /// <summary>Each value goes as it was typed, since only the records say whether its factor has numbers.</summary>
    public IEnumerable<FactorValue> Values(ParseResult parsed) => parsed.Each(at).Select(text =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } factor, { Length: > 0 } value]
            ? new FactorValue { Factor = factor, Level = value }
            : throw new BadInputException($"{at.Name}: \"{text}\" is not of the form COLUMN=VALUE."));
}
