namespace Reliability.Core.Factors;

/// <summary>The value of one factor: a number, or a level such as the name of a supplier.</summary>
internal sealed record FactorValue
{
    public FactorValue(string factor, double number)
    {
        Factor = Names.Required(factor);
        Number = Require.InRange(number, -Require.Largest, Require.Largest);
    }

    public FactorValue(string factor, string level)
    {
        Factor = Names.Required(factor);
        Level = Names.Required(level);
    }

    public string Factor { get; }

    public double? Number { get; }

    public string? Level { get; }
}
