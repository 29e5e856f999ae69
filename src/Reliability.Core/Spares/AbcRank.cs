namespace Reliability.Core.Spares;

public enum AbcClass
{
    A,
    B,
    C,
}

/// <summary>A part's place by usage value.</summary>
public sealed record AbcRank(AbcClass AbcClass, double UsageValue, double Share, double CumulativeShare)
{
    // So that rounding cannot carry a share which equals a limit past it.
    private const double Slack = 1e-12;

    /// <summary>The rank of each value, in the order given. A missing value has none, and nor has any when all are 0.</summary>
    internal static AbcRank?[] Of(IReadOnlyList<double?> values, StockOptions options)
    {
        var ranks = new AbcRank?[values.Count];
        int[] order = [.. Enumerable.Range(0, values.Count).Where(index => values[index] is not null).OrderByDescending(index => values[index])];
        double total = order.Sum(index => values[index]!.Value), running = 0;
        for (int place = 1; place <= order.Length && total > 0; place++)
        {
            double value = values[order[place - 1]]!.Value;
            running += value;

            // Counting half of the part itself rounds each class's end to the nearest whole part.
            double reached = (options.AbcMethod == AbcMethod.Value ? running / total : (place - 0.5) / order.Length) - Slack;
            var abcClass = place == 1 || reached <= options.ClassALimit ? AbcClass.A : reached <= options.ClassBLimit ? AbcClass.B : AbcClass.C;
            ranks[order[place - 1]] = new(abcClass, value, value / total, running / total);
        }

        return ranks;
    }
}

/// <summary>The parts of one class, and their share of all usage value.</summary>
public sealed record AbcClassTotal(AbcClass AbcClass, int Parts, double Share);
