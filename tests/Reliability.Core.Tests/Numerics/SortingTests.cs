using Reliability.Core.Numerics;

namespace Reliability.Core.Tests.Numerics;

public class SortingTests
{
    private static readonly Dictionary<string, Func<Random, double>> Draws = new()
    {
        ["even"] = random => random.NextDouble() - 0.5,
        ["skewed"] = random => Math.Exp(1400 * (random.NextDouble() - 0.5)),
        ["tied"] = random => random.Next(4),
        ["equal"] = _ => 7,
        ["neighbours"] = random => 1 + (random.Next(50) * 2.3e-16),
        ["subnormal"] = random => random.Next(50) * double.Epsilon,
        ["huge"] = random => 2 * (random.NextDouble() - 0.5) * double.MaxValue,
        ["infinite"] = random => random.Next(9) == 0 ? double.PositiveInfinity : random.NextDouble(),
        ["undefined"] = random => random.Next(9) == 0 ? double.NaN : 1,
    };

    public static TheoryData<string> Kinds => [.. Draws.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Values_come_in_the_order_of_the_base_library_with_their_companions(string kind)
    {
        var random = new Random(1);
        foreach (int count in (int[])[0, 1, 2, 21, 300, 50_000])
        {
            double[] given = [.. Enumerable.Range(0, count).Select(_ => Draws[kind](random))];
            double[] values = [.. given], places = [.. Enumerable.Range(0, count).Select(place => (double)place)];

            Sorting.Sort(values, places);

            Assert.True(given.Order().SequenceEqual(values));
            Assert.True(places.Select(place => given[(int)place]).SequenceEqual(values));
            Assert.Equal(count, places.Distinct().Count());
        }
    }
}
