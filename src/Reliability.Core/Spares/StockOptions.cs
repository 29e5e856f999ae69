using static System.FormattableString;

namespace Reliability.Core.Spares;

public enum AbcMethod
{
    /// <summary>By the running share of usage value: a part takes the first limit that its running total does not pass.</summary>
    Value,

    /// <summary>By the share of the parts, rounded to whole parts.</summary>
    Items,
}

/// <summary>The rules for stock, and the values for parts that lack their own.</summary>
public sealed class StockOptions
{
    /// <param name="serviceLevel">The chance that stock lasts from an order to its delivery; by default 0.95.</param>
    /// <param name="classALimit">The running share at which class A ends; by default 0.8 by value and 0.2 by items.</param>
    /// <param name="classBLimit">The same for class B; by default 0.95 and 0.5.</param>
    public StockOptions(double? serviceLevel = null, AbcMethod abcMethod = AbcMethod.Value, double? classALimit = null, double? classBLimit = null)
    {
        ServiceLevel = Require.InRange(serviceLevel ?? 0.95, 0.5, 0.999999, nameof(serviceLevel));
        AbcMethod = Enum.IsDefined(abcMethod) ? abcMethod : throw new InvalidInputException(nameof(abcMethod), "must be a known method");
        ClassALimit = Require.InRange(classALimit ?? (abcMethod == AbcMethod.Value ? 0.8 : 0.2), 0.01, 1, nameof(classALimit));
        ClassBLimit = Require.InRange(classBLimit ?? (abcMethod == AbcMethod.Value ? 0.95 : 0.5), 0.01, 1, nameof(classBLimit));
        if (ClassBLimit < ClassALimit)
        {
            throw Require.Refusal(nameof(classBLimit), Invariant($"at least the limit of class A, {ClassALimit}"), ClassBLimit);
        }
    }

    public static StockOptions Default { get; } = new();

    public double ServiceLevel { get; }

    public AbcMethod AbcMethod { get; }

    public double ClassALimit { get; }

    public double ClassBLimit { get; }

    public double? UsageYears { get; init => field = Amounts.Years(value, "usageYears"); }

    public double? OrderCost { get; init => field = Amounts.Money(value, "orderCost"); }

    public double? HoldingRate { get; init => field = Amounts.HoldingRate(value, "holdingRate"); }

    public double? LeadTimeDays { get; init => field = Amounts.LeadTime(value, "leadTimeDays"); }

    /// <summary>The parts with these values in place of those that they lack, checked as a list.</summary>
    /// <param name="path">The path of the part at an index.</param>
    internal SparePart[] Complete(IReadOnlyList<SparePart> parts, Func<int, string> path)
    {
        Names.RequireDistinct(parts.Select(part => part.Component), index => $"{path(index)}.component");
        SparePart[] completed = [.. parts.Select(Complete)];
        return Array.FindIndex(completed, part => part is { UnitPrice: 0, Holding.Rate: not null }) is >= 0 and var free
            ? throw new InvalidInputException($"{path(free)}.unitPrice", "must be above 0 when the holding cost is a share of it, but is 0")
            : completed;
    }

    internal SparePart Complete(SparePart part) => part with
    {
        UsageYears = part.UsageYears ?? UsageYears,
        OrderCost = part.OrderCost ?? OrderCost,
        Holding = part.Holding ?? (HoldingRate is { } rate ? Holding.OfRate(rate) : null),
        LeadTimeDays = part.LeadTimeDays ?? LeadTimeDays,
    };
}
