using System.Numerics;

namespace Reliability.Core.Grids;

/// <summary>The ages of a grid: evenly spaced, or listed in any order.</summary>
public sealed class AgeAxis
{
    internal const long MostAges = 1_000_000_000_000;

    private readonly double first;
    private readonly double step;
    private readonly double[]? listed;

    private AgeAxis(long count, double first, double step, double[]? listed) => (Count, this.first, this.step, this.listed) = (count, first, step, listed);

    public long Count { get; }

    internal (double Least, double Greatest) Range =>
        listed is null ? (first, this[Count - 1]) : (listed.Min(), listed.Max());

    public double this[long index] => listed?[index] ?? first + (index * step);

    /// <summary>The ages first + i × step, for i from 0 to count − 1.</summary>
    public static AgeAxis EvenlySpaced(double first, double step, long count)
    {
        Require.InRange(count, 1, MostAges);
        var axis = new AgeAxis(count, Require.Positive(first), Require.Positive(step), null);
        return Require.IsPositive(axis[count - 1]) ? axis : throw Require.Refusal(nameof(step), "small enough to keep the last age within 1e100", step);
    }

    public static AgeAxis Listed(IEnumerable<double> ages)
    {
        double[] listed = [.. ages];
        int wrong = Array.FindIndex(listed, age => !Require.IsPositive(age));
        if (wrong >= 0)
        {
            Require.Positive(listed[wrong], $"{nameof(ages)}[{wrong}]");
        }

        return listed.Length > 0 ? new(listed.Length, 0, 0, listed) : throw new InvalidInputException(nameof(ages), "must hold at least one age");
    }

    internal void CopyTo(long start, Span<double> ages)
    {
        if (listed is not null)
        {
            listed.AsSpan((int)start, ages.Length).CopyTo(ages);
            return;
        }

        // The same two roundings as the indexer, so that an age does not depend on where its tile starts.
        int done = 0;
        for (; done <= ages.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            (new Vector<double>(first) + ((new Vector<double>(start + done) + Vector<double>.Indices) * step)).CopyTo(ages[done..]);
        }

        for (; done < ages.Length; done++)
        {
            ages[done] = this[start + done];
        }
    }
}
