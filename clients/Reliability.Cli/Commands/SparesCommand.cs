using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Exports;
using Reliability.Cli.Import.Sheets;
using Reliability.Cli.Output;
using Reliability.Cli.Views;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class SparesCommand : CliCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The parts list: a CSV, TSV or .xlsx file, or - for standard input." };
    private readonly PartsSheet sheet = new("--", withWork: false);
    private readonly StockRuleOptions stock = new();
    private readonly ExportOption export = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();

    public SparesCommand()
        : base("spares", "A parts list: which parts take the money, how many to order, and when?", "examples/hplc-parts.csv --abc items")
    {
        Add(file);
        stock.AddTo(this);
        export.AddTo(this);
        presenter.AddTo(this);
        sheet.Options.ToList().ForEach(Add);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        export.Check(parsed, parsed.GetValue(file));
        await using var connection = server.Connect(parsed);
        var parts = sheet.Read(parsed.GetRequiredValue(file), parsed, terminal.OpenInput, cancellation);
        var request = new PlanSparesRequest { Parts = { parts.Rows.Select(row => row.Part) }, StockOptions = stock.Stock(parsed) };
        var client = await connection.ClientAsync();
        var response = await client.Planning.PlanSparesAsync(request, cancellationToken: cancellation).ExplainAsync(parts.Locate, stock.Locate);
        var written = await export.WriteAsync(parsed, () => [PlanSheets.Spares(response.Parts)], cancellation);
        presenter.Show(parsed, terminal, [new("", request, response, TimeUnit.Day, SparesView.Of(response), response.Notices)], parts.Report);
        written.ForEach(terminal.Tell);
        return 0;
    }
}
