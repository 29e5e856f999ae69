using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class SparesCommand : FileCommand
{
    private readonly Argument<string> file = FileArgument("The parts list");
    private readonly TableOptions sheet = new("parts", "--");
    private readonly StockRuleOptions stock = new();

    public SparesCommand()
        : base("spares", "A parts list: which parts take the money, how many to order, and when?", "examples/hplc-parts.csv --abc items")
    {
        Common =
        [
            "--service-level", "--order-cost", "--holding-rate", "--lead-time-days", "--out", "--report", "--json",
            "--column",
        ];
        Add(file);
        Export = new();
        Offer(stock, Presenter, sheet);
    }

    protected override AnalyzeFilesRequest Request(ParseResult parsed) => new()
    {
        Recipe = new() { Parts = sheet.Recipe(parsed) },
        Study = new() { Spares = new() { StockOptions = stock.Stock(parsed) } },
    };

    protected override (string?, string?, string?) Paths(ParseResult parsed) => (null, parsed.GetValue(file), null);
}
