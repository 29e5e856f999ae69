using System.Globalization;
using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>The expected regret of every policy, across some prospects.</summary>
internal sealed class Regrets(AgeGrid grid, Decision decision)
{
    /// <summary>What a rounder age or a simpler policy may add to the expected regret.</summary>
    public const double Allowance = 0.005;

    private static readonly double[] RoundSteps = [1, 0.5, 0.1, 0.05, 0.01, 0.005, 0.001];

    private readonly double[] sums = new double[decision.Kinds.Length * (grid.Never + 1)];
    private double total;

    /// <param name="regrets">One prospect's, kind by kind.</param>
    public void Add(double[] regrets, double weight)
    {
        Spans.Add(regrets, weight, sums);
        total += weight;
    }

    /// <summary>A failure limit that was not tried counts as the nearest that was.</summary>
    public double Of(Choice choice) => grid.Between(Row(choice.Kind), choice.Place) / total;

    /// <summary>Each further limit must save more than the allowance.</summary>
    public Choice Best(double? fixedAge, bool withOverhauls = true)
    {
        List<Choice> choices = [];
        foreach (var kind in decision.Kinds.Where(kind => withOverhauls || kind.Overhauls == 0))
        {
            choices.AddRange(fixedAge is null
                ? [new(kind, grid.Never), new(kind, grid.Lowest(Row(kind)))]
                : [new(kind, grid.PlaceOf(fixedAge))]);
        }

        int Limits(Choice choice) => choice.Kind.Overhauls > 0 ? 2
            : (choice.Place < grid.Never ? 1 : 0) + (choice.Kind.Limit is null ? 0 : 1);
        choices.RemoveAll(choice => choice.Kind.Overhauls > 0 && choice.Place == grid.Never);
        return choices.MinBy(choice => Of(choice) + (Allowance * Limits(choice)));
    }

    public double? RoundAge(Choice choice)
    {
        if (grid.AgeAt(choice.Place) is not { } age)
        {
            return null;
        }

        // The allowance is of the cost, and a flat valley must not move the age far from the one advised.
        bool IsNear(double round) => Math.Abs(Math.Log(round / age)) < 0.1
            && Of(choice with { Place = grid.PlaceOf(round) }) < Of(choice) + (0.6 * Allowance);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(age)));
        return RoundSteps.Select(step => Digits(Math.Round(age / decade / step) * step * decade))
            .FirstOrDefault(IsNear, age);
    }

    // Without the stray last bits of a product.
    private static double Digits(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private ReadOnlySpan<double> Row(PolicyKind kind)
    {
        double Distance(PolicyKind other) => Math.Abs((1.0 / other.Limit ?? 0) - (1.0 / kind.Limit ?? 0));
        int row = Array.IndexOf(decision.Kinds, kind);
        row = row >= 0 ? row : Array.IndexOf(decision.Kinds, decision.Kinds.MinBy(Distance));
        return sums.AsSpan(row * (grid.Never + 1), grid.Never + 1);
    }
}
