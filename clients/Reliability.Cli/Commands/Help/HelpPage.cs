using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Reliability.Cli.Commands.Options;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Help;

/// <summary>A command's help: its common options on one screen, or all of them by topic.</summary>
internal sealed class HelpPage(bool isWhole) : SynchronousCommandLineAction
{
    public const string WholeOption = "--help-all";

    private const int WidestMargin = 30;

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        (help.Action, help.Description) = (new HelpPage(false), "Show a command's common options.");
        root.Add(new Option<bool>(WholeOption)
        {
            Description = "Show all of a command's options.",
            Action = new HelpPage(true),
            Arity = ArgumentArity.Zero,
            Recursive = true,
        });
    }

    public static string Usage(Option option)
    {
        string names = string.Join(", ", [option.Name, .. option.Aliases.Where(alias => alias[0] == '-')]);
        return option.HelpName is null ? names : $"{names} {option.HelpName}";
    }

    public override int Invoke(ParseResult parseResult)
    {
        var root = parseResult.RootCommandResult.Command;
        var command = parseResult.CommandResult.Command as CliCommand;
        var lines = command is null ? OfRoot(root) : Of(command, root);

        // The example stays on one line, so that it can be pasted into any shell.
        string example = (command ?? (CliCommand)root.Subcommands[0]).Example;
        parseResult.InvocationConfiguration.Output.WriteLine(string.Join('\n', [.. lines, "Example:", $"  {example}"]));
        return 0;
    }

    private static List<string> OfRoot(Command root) =>
    [
        $"{root.Description}",
        "",
        "Usage: reliability COMMAND [options]",
        .. Table(root.Subcommands.Select(command => (command.Name, FirstSentence(command)))),
        .. Table(root.Options.Select(option => (option.Name, FirstSentence(option)))),
        "",
    ];

    private static string FirstSentence(Symbol symbol) =>
        symbol.Description!.Split(". ") is [var first, _, ..] ? $"{first}." : symbol.Description;

    private static IEnumerable<string> Table(IEnumerable<(string Name, string Text)> entries)
    {
        var rows = entries.ToList();
        int margin = Math.Min(WidestMargin, 4 + rows.Select(row => row.Name.Length).DefaultIfEmpty().Max());
        foreach (var (name, text) in rows)
        {
            // A list of words may break after any of its bars.
            var names = TextLines.Wrap(name.Replace("|", "| ", StringComparison.Ordinal), TextLines.PageWidth - 4)
                .Select(line => line.Replace("| ", "|", StringComparison.Ordinal))
                .Select((line, index) => (index == 0 ? "  " : "    ") + line)
                .ToList();
            var lines = TextLines.Wrap(text, TextLines.PageWidth - margin);
            bool isBeside = names is [var only] && only.Length + 2 <= margin;
            var texts = lines.Select((line, index) => (index == 0 && isBeside ? names[0] : "").PadRight(margin) + line);
            foreach (string line in isBeside ? texts : names.Concat(texts))
            {
                yield return line;
            }
        }
    }

    private List<string> Of(CliCommand command, Command root)
    {
        var arguments = command.Arguments.Select(argument => (argument.Name, Text: argument.Description!)).ToList();
        List<string> lines =
        [
            .. TextLines.Wrap(command.Description!, TextLines.PageWidth),
            "",
            $"Usage: reliability {string.Join(' ', [command.Name, .. arguments.Select(each => each.Name)])} [options]",
            .. Table(arguments),
        ];
        if (!isWhole && command.Common.Count > 0)
        {
            var common = command.Common.Select(
                name => command.Options.Single(option => option.Name == name || option.Aliases.Contains(name)));
            var rows = common.Select(option => (Usage(option), FirstSentence(option)));
            return [.. lines, .. Table(rows.Append((WholeOption, "Show all the options, by topic."))), ""];
        }

        var general = root.Options.Where(option => isWhole && option.Recursive).GroupBy(_ => "Every command");
        foreach (var topic in HelpTopics.Of(command).Concat(general))
        {
            var rows = topic.Select(option => (Usage(option), option.Description!));
            lines.AddRange(["", $"{topic.Key}:", .. Table(rows)]);
        }

        return [.. lines, ""];
    }
}
