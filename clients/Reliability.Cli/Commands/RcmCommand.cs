using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class RcmCommand : FileCommand
{
    private readonly Argument<string> file = FileArgument("The FMEA sheet");
    private readonly TableOptions sheet = new("fmea", "--");

    public RcmCommand()
        : base("rcm", "An FMEA sheet: which failures matter most, and which task suits each?", "examples/wrapper-fmea.csv")
    {
        Common = ["--out", "--report", "--json", "--column", "--sheet"];
        Add(file);
        Export = new();
        Offer(Presenter, sheet);
    }

    protected override AnalyzeFilesRequest Request(ParseResult parsed) =>
        new() { Recipe = new() { Fmea = sheet.Recipe(parsed) }, Study = new() { FailureModes = new() } };

    protected override (string?, string?, string?) Paths(ParseResult parsed) => (null, null, parsed.GetValue(file));
}
