using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The rules for stock, and the values for parts that lack their own.</summary>
internal sealed class StockRuleOptions : OptionGroup
{
    private readonly Option<string?> method;
    private readonly List<(Option<double?> Option, Action<StockOptions, double> Set)> numbers = [];

    public StockRuleOptions()
    {
        Rule("service_level", "The chance that stock lasts until a delivery. Default: 0.95.", (stock, value) => stock.ServiceLevel = value);
        method = OneOf<AbcMethod>(
            "--abc", "Classify by the running share of usage value, or of the parts. Default: value.", "abc_method");
        Rule("class_a_limit", "The running share at which class A ends. Default: 0.8 by value, 0.2 by items.", (stock, value) => stock.ClassALimit = value);
        Rule("class_b_limit", "The running share at which class B ends. Default: 0.95 by value, 0.5 by items.", (stock, value) => stock.ClassBLimit = value);
        Rule("usage_years", "The years that the counts cover, for parts that do not say.", (stock, value) => stock.UsageYears = value);
        Rule("order_cost", "The cost of placing an order, for parts without one.", (stock, value) => stock.OrderCost = value);
        Rule("holding_rate", "The yearly cost of stock as a share of the price, for parts without one.", (stock, value) => stock.HoldingRate = value);
        Rule("lead_time_days", "The days from order to delivery, for parts without a lead time.", (stock, value) => stock.LeadTimeDays = value);
    }

    protected override string Topic => "Stock";

    public StockOptions Stock(ParseResult parsed)
    {
        var stock = new StockOptions { AbcMethod = parsed.Chosen<AbcMethod>(method) };
        numbers.ForEach(each => parsed.IfGiven(each.Option, value => each.Set(stock, value)));
        return stock;
    }

    private void Rule(string field, string description, Action<StockOptions, double> set) =>
        numbers.Add((Number($"--{field.Replace('_', '-')}", description, $"stock_options.{field}"), set));
}
