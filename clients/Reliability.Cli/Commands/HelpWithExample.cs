using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Reliability.Wording;

namespace Reliability.Cli.Commands;

/// <summary>The usual help within the page's width, then an example. That stays on one line, so that it can be pasted into any shell.</summary>
internal sealed class HelpWithExample(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample(new() { MaxWidth = TextLines.PageWidth });
    }

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command as CliCommand ?? new AnalyzeCommand();
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {command.Example}");
        return exitCode;
    }
}
