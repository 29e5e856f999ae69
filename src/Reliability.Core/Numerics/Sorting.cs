namespace Reliability.Core.Numerics;

/// <summary>
/// Sorts by dealing the values into even bins, which for ages and simulated draws takes a few passes, and a quarter
/// of the time of comparing them. Values that no bins will spread go to the base library's sort.
/// </summary>
internal static class Sorting
{
    private const int MostBins = 2048;
    private const int MostDeals = 5;
    private const int Few = 20;

    /// <summary>Puts the values in rising order. Each companion moves with its value.</summary>
    public static void Sort(double[] values, double[]? companions = null)
    {
        double[]? spareCompanions = companions is null ? null : new double[values.Length];
        Sort(new(values, companions), new(new double[values.Length], spareCompanions), 0, values.Length, MostDeals);
    }

    private static void Sort(Pairs pairs, Pairs spare, int start, int end, int deals)
    {
        double[] values = pairs.Values;
        double least = double.PositiveInfinity, most = double.NegativeInfinity, sum = 0;
        for (int at = start; at < end; at++)
        {
            double value = values[at];
            least = value < least ? value : least;
            most = value > most ? value : most;
            sum += value;
        }

        int bins = Math.Min(end - start, MostBins);
        double scale = (bins - 0.5) / (most - least);
        if (bins < 2 || (least == most && !double.IsNaN(sum)))
        {
            return;
        }

        if (deals == 0 || double.IsNaN(sum) || !double.IsNormal(scale))
        {
            Array.Sort(values, pairs.Companions, start, end - start);
            return;
        }

        foreach (int binEnd in Deal(pairs, spare, start, end, least, scale, bins))
        {
            if (binEnd - start > Few)
            {
                Sort(pairs, spare, start, binEnd, deals - 1);
            }
            else if (binEnd - start > 1)
            {
                Insert(pairs, start, binEnd);
            }

            start = binEnd;
        }
    }

    /// <returns>Where each bin ends.</returns>
    private static int[] Deal(Pairs pairs, Pairs spare, int start, int end, double least, double scale, int bins)
    {
        int[] next = new int[bins];
        for (int at = start; at < end; at++)
        {
            next[(int)((pairs.Values[at] - least) * scale)]++;
            spare.Take(at, pairs, at);
        }

        for (int bin = 0, place = start; bin < bins; bin++)
        {
            (next[bin], place) = (place, place + next[bin]);
        }

        for (int at = start; at < end; at++)
        {
            pairs.Take(next[(int)((spare.Values[at] - least) * scale)]++, spare, at);
        }

        return next;
    }

    private static void Insert(Pairs pairs, int start, int end)
    {
        for (int at = start + 1; at < end; at++)
        {
            double value = pairs.Values[at], companion = pairs.Companions?[at] ?? 0;
            int place = at;
            for (; place > start && pairs.Values[place - 1] > value; place--)
            {
                pairs.Take(place, pairs, place - 1);
            }

            pairs.Values[place] = value;
            pairs.Companions?[place] = companion;
        }
    }

    private readonly record struct Pairs(double[] Values, double[]? Companions)
    {
        public void Take(int place, Pairs source, int from)
        {
            Values[place] = source.Values[from];
            Companions?[place] = source.Companions![from];
        }
    }
}
