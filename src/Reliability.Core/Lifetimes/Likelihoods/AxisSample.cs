using System.Runtime.InteropServices;

namespace Reliability.Core.Lifetimes;

/// <summary>A sample as positions on an <see cref="Axis"/>.</summary>
internal sealed record AxisSample(WeightedValues Failures, WeightedValues Suspensions, WeightedValues Entries, FailureSpan[] Spans)
{
    private const int CondensedFrom = 512;
    private const int RecentBins = 1024;

    public double FailureCount => Failures.Total + Spans.Sum(span => span.Weight);

    public double PartCount => FailureCount + Suspensions.Total;

    public static AxisSample Of(LifeSample sample, Axis axis) => new(
        axis.Positions(sample.Failures),
        axis.Positions(sample.Suspensions),
        axis.Positions(sample.Entries),
        Array.ConvertAll(sample.Spans, span => span with { Lower = axis.Position(span.Lower), Upper = axis.Position(span.Upper) }));

    /// <summary>The positions of records that each count as much as their weight.</summary>
    public static AxisSample Of(IReadOnlyList<LifeRecord> records, double[] weights, Axis axis)
    {
        int[] Rows(Func<LifeRecord, bool> holds) =>
            [.. Enumerable.Range(0, records.Count).Where(row => records[row].IsInformative && holds(records[row]))];

        WeightedValues Positions(int[] rows, Func<LifeRecord, double> age) => axis.Positions(
            new(Array.ConvertAll(rows, row => age(records[row])), Array.ConvertAll(rows, row => weights[row])));

        FailureSpan Span(int row) => new(
            axis.Position(records[row].Lower > 0 ? records[row].Lower : double.NegativeInfinity),
            axis.Position(records[row].Upper),
            weights[row]);

        return new(
            Positions(Rows(record => record.IsFailure), record => record.Lower),
            Positions(Rows(record => record.IsSuspension), record => record.Lower),
            Positions(Rows(record => record.EntryAge > 0), record => record.EntryAge),
            Array.ConvertAll(Rows(record => !record.IsFailure && !record.IsSuspension), Span));
    }

    /// <summary>The single positions that a condition holds for, and all the spans.</summary>
    public AxisSample Where(Func<double, bool> holds) =>
        new(Failures.Where(holds), Suspensions.Where(holds), Entries.Where(holds), Spans);

    public AxisSample Concat(AxisSample more) => new(
        Failures.Concat(more.Failures),
        Suspensions.Concat(more.Suspensions),
        Entries.Concat(more.Entries),
        [.. Spans, .. more.Spans]);

    public AxisSample Select(Func<double, double> map) => new(
        Failures.Select(map),
        Suspensions.Select(map),
        Entries.Select(map),
        Array.ConvertAll(Spans, span => span with { Lower = map(span.Lower), Upper = map(span.Upper) }));

    /// <summary>
    /// A short sample with the same likelihood near this slope, to about ten digits: the positions within each 1/32
    /// of a spread give way to two that have the same first four moments. Intervals evaluate the likelihood thousands of times.
    /// </summary>
    public AxisSample Condensed(double slope) =>
        new(Condense(Failures, 32 * slope), Condense(Suspensions, 32 * slope), Condense(Entries, 32 * slope), Spans);

    private static WeightedValues Condense(WeightedValues points, double binsPerUnit)
    {
        if (points.Length < CondensedFrom)
        {
            return points;
        }

        // The array saves nearly all of the dictionary's lookups.
        var bins = new Dictionary<double, Bin>();
        var recent = new Bin?[RecentBins];
        for (int i = 0; i < points.Length; i++)
        {
            double place = points.Values[i] * binsPerUnit, centre = Math.Round(place);
            ref var bin = ref recent[(long)centre & (RecentBins - 1)];
            if (bin is null || bin.Centre != centre)
            {
                bin = CollectionsMarshal.GetValueRefOrAddDefault(bins, centre, out _) ??= new(centre);
            }

            bin.Add(place - centre, points.WeightAt(i));
        }

        List<double> values = [], weights = [];
        foreach (var bin in bins.Values)
        {
            var (centre, weight, first, second, third) = (bin.Centre, bin.Weight, bin.First, bin.Second, bin.Third);
            double mean = first / weight, variance = (second / weight) - (mean * mean);
            if (variance < 1e-9)
            {
                values.Add((centre + mean) / binsPerUnit);
                weights.Add(weight);
                continue;
            }

            double lean = ((third / weight) - (3 * mean * variance) - (mean * mean * mean)) / (2 * variance), half = Math.Sqrt((lean * lean) + variance);
            values.AddRange((centre + mean + lean - half) / binsPerUnit, (centre + mean + lean + half) / binsPerUnit);
            weights.AddRange(weight * (half + lean) / (2 * half), weight * (half - lean) / (2 * half));
        }

        return new([.. values], [.. weights]);
    }

    /// <summary>The weight near a centre, and its first three moments about it.</summary>
    private sealed class Bin(double centre)
    {
        public double Weight, First, Second, Third;

        public double Centre => centre;

        public void Add(double distance, double weight)
        {
            Weight += weight;
            First += weight * distance;
            Second += weight * distance * distance;
            Third += weight * distance * distance * distance;
        }
    }
}
