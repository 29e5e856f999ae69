namespace Reliability.Core.Lifetimes;

/// <summary>Keeps a series small enough to send and to draw.</summary>
internal static class Thinning
{
    /// <summary>At most <paramref name="most"/> items, closer together at the ends, where a chart spreads them out.</summary>
    public static IReadOnlyList<T> Of<T>(IReadOnlyList<T> items, int most) => items.Count <= most ? items :
    [
        .. Enumerable.Range(0, most)
            .Select(i => (int)Math.Round((items.Count - 1) * (1 - Math.Cos(Math.PI * i / (most - 1))) / 2))
            .Distinct()
            .Select(index => items[index]),
    ];
}
