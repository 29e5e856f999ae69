using System.Runtime.CompilerServices;

namespace Reliability.Core.Advice;

/// <summary>
/// The replacement ages that are tried, at even steps of ln t. A place is a position among them, and the place after
/// the last stands for no age limit.
/// </summary>
internal sealed class AgeGrid
{
    private const int LeastAges = 128;
    private const int MostAges = 320;

    private readonly double first;
    private readonly double step;

    /// <param name="unit">The records' mean age at the end, by which the draws' ages are divided.</param>
    /// <param name="named">Ages in the records' own unit that must lie within it.</param>
    public AgeGrid(double least, double most, double step, double unit, IEnumerable<double?> named)
    {
        double[] logs = [.. named.OfType<double>().Select(age => Math.Log(age / unit))];
        first = Math.Max(-30, logs.Append(Math.Log(least)).Min());
        double span = Math.Min(30, logs.Append(Math.Log(most)).Max()) - first;
        int count = Math.Clamp((int)(span / step), LeastAges, MostAges);
        (Unit, this.step) = (unit, span / (count - 1));
        Ages = new([.. Enumerable.Range(0, count).Select(place => Math.Exp(first + (place * this.step)))]);
    }

    public double Unit { get; }

    public Ages Ages { get; }

    /// <summary>The place of no age limit, which is also the number of ages.</summary>
    public int Never => Ages.Count;

    /// <summary>A parabola through the three values nearest to a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(ReadOnlySpan<double> values, double place)
    {
        if (place >= Never)
        {
            return values[Never];
        }

        int node = Math.Clamp((int)(place + 0.5), 1, Never - 2);
        double u = place - node, before = values[node - 1], here = values[node], after = values[node + 1];
        double value = here + (u * (after - before) / 2) + (u * u * (after + before - (2 * here)) / 2);
        int below = Math.Min((int)place, Never - 2);
        double one = values[below], other = values[below + 1];

        // It may dip a little between two ages, but must not swing at a cliff.
        return Math.Clamp(value, 0.98 * Math.Max(0, Math.Min(one, other)), Math.Max(0, Math.Max(one, other)));
    }

    /// <summary>The place of the least of some values among the ages.</summary>
    public double Lowest(ReadOnlySpan<double> values)
    {
        int node = 0;
        for (int at = 1; at < Never; at++)
        {
            node = values[at] < values[node] ? at : node;
        }

        double bend = node == 0 || node == Never - 1 ? 0 : values[node + 1] + values[node - 1] - (2 * values[node]);
        return bend > 0 ? node + ((values[node - 1] - values[node + 1]) / (2 * bend)) : node;
    }

    public double PlaceOf(double? age) =>
        age is { } given ? Math.Clamp((Math.Log(given / Unit) - first) / step, 0, Never - 1) : Never;

    public double? AgeAt(double place) => place >= Never ? null : Unit * Math.Exp(first + (place * step));
}
