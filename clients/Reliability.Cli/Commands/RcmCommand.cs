using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Exports;
using Reliability.Cli.Import.Sheets;
using Reliability.Cli.Output;
using Reliability.Cli.Views;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class RcmCommand : CliCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The FMEA sheet: a CSV, TSV or .xlsx file, or - for standard input." };
    private readonly FmeaSheet sheet = new("--");
    private readonly ExportOption export = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();

    public RcmCommand()
        : base("rcm", "An FMEA sheet: which failures matter most, and which task suits each?", "examples/wrapper-fmea.csv")
    {
        Add(file);
        export.AddTo(this);
        presenter.AddTo(this);
        sheet.Options.ToList().ForEach(Add);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        export.Check(parsed, parsed.GetValue(file));
        await using var connection = server.Connect(parsed);
        var modes = sheet.Read(parsed.GetRequiredValue(file), parsed, terminal.OpenInput, cancellation);
        var request = new AnalyzeFailureModesRequest { FailureModes = { modes.Rows } };
        var client = await connection.ClientAsync();
        var response = await client.Planning.AnalyzeFailureModesAsync(request, cancellationToken: cancellation).ExplainAsync(modes.Locate);
        var written = await export.WriteAsync(parsed, () => [PlanSheets.FailureModes(response.FailureModes)], cancellation);
        presenter.Show(parsed, terminal, [new("", request, response, TimeUnit.Day, FmeaView.Of(response), response.Notices)], modes.Report);
        written.ForEach(terminal.Tell);
        return 0;
    }
}
