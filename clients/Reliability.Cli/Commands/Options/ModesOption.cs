using System.CommandLine;
using System.Text.Json;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>Failure modes given by their parameters, such as weibull:shape=3.4,scale=31200.</summary>
internal sealed class ModesOption : OptionGroup
{
    public ModesOption() => Modes = List(
        "--failure-mode",
        "One mode of --distribution modes, such as weibull:shape=3.4,scale=31200.",
        "FAMILY:NAME=X,...",
        "distribution.modes.modes");

    public Option<string[]> Modes { get; }

    public override string? Locate(string fieldPath) =>
        fieldPath.Contains("distribution.modes.modes[", StringComparison.Ordinal)
            ? $"{Modes.Name}: {fieldPath[(fieldPath.LastIndexOf('.') + 1)..]}"
            : base.Locate(fieldPath);

    public ModesLife Life(ParseResult parsed) => parsed.Each(Modes) is { Length: > 0 } texts
        ? new() { Modes = { texts.Select(Mode) } }
        : throw new BadInputException($"{Modes.Name} is required.");

    private ModeLife Mode(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        var family = typeof(ModeLife).GetProperty(ContractWords.Parse<LifeFamily>(parts[0]).ToString())
            ?? throw new BadInputException(
                $"{Modes.Name}: \"{text}\" must start with a plain family, as in weibull:shape=3.4,scale=31200.");
        var wanted = family.PropertyType.GetProperties().Where(each => each.PropertyType == typeof(double))
            .ToDictionary(each => JsonNamingPolicy.KebabCaseLower.ConvertName(each.Name));
        string[][] given = [.. parts[^1].Split(',').Select(pair => pair.Split('=', 2, StringSplitOptions.TrimEntries))];
        if (given.Any(pair => pair.Length != 2)
            || !given.Select(pair => pair[0]).Order().SequenceEqual(wanted.Keys.Order()))
        {
            string form = string.Join(',', wanted.Keys.Select(name => $"{name}=X"));
            throw new BadInputException($"{Modes.Name}: \"{text}\" is not of the form {parts[0]}:{form}.");
        }

        object life = Activator.CreateInstance(family.PropertyType)!;
        Array.ForEach(given, pair => wanted[pair[0]].SetValue(life, NumberOption.Parse(pair[1], Modes.Name)));
        var mode = new ModeLife();
        family.SetValue(mode, life);
        return mode;
    }
}
