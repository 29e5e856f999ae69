using System.Numerics.Tensors;

namespace Reliability.Core.Schedules;

internal enum Measure
{
    Planned,
    Failures,
    Found,
    Parts,
    PartsCost,
    Cost,
}

/// <summary>Each measure of a budget in each year, for one future or for several.</summary>
internal sealed class Ledger(int years, int futures = 1)
{
    public const int BytesForEachYear = Measures * sizeof(double);

    private const int Measures = (int)Measure.Cost + 1;

    private readonly double[] amounts = new double[futures * Measures * years];

    public Span<double> this[Measure measure, int future = 0] =>
        amounts.AsSpan(((future * Measures) + (int)measure) * years, years);

    /// <summary>Enters some replacements, with the parts and the money that they take.</summary>
    public void Enter(Measure kind, int future, int year, double count, Upkeep upkeep, double price)
    {
        int parts = upkeep.Part.SetSize, at = (future * Measures * years) + year;
        amounts[at + ((int)kind * years)] += count;
        amounts[at + ((int)Measure.Parts * years)] += count * parts;
        amounts[at + ((int)Measure.PartsCost * years)] += count * parts * (upkeep.Part.UnitPrice ?? 0);
        amounts[at + ((int)Measure.Cost * years)] += count * price;
    }

    public void Add(Ledger other) => TensorPrimitives.Add(amounts, other.amounts, amounts);

    /// <summary>Adds the amounts of a single future, times a factor, to each of its own.</summary>
    public void AddToEach(Ledger one, double factor = 1)
    {
        for (int future = 0; future < futures; future++)
        {
            var own = amounts.AsSpan(future * one.amounts.Length, one.amounts.Length);
            TensorPrimitives.MultiplyAdd(one.amounts, factor, own, own);
        }
    }

    /// <summary>Shifts all its futures alike, so that their mean is that of a single one.</summary>
    public void CentreOn(Ledger mean)
    {
        var sum = new Ledger(years);
        for (int start = 0; start < amounts.Length; start += sum.amounts.Length)
        {
            TensorPrimitives.Add(sum.amounts, amounts.AsSpan(start, sum.amounts.Length), sum.amounts);
        }

        AddToEach(sum, -1.0 / futures);
        AddToEach(mean);
    }
}
