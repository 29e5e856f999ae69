using System.Runtime.CompilerServices;

namespace Reliability.Core.Advice;

/// <summary>Bands of age from 0 up, so narrow where failures fall that a rate is level within each.</summary>
internal sealed class AgeBands
{
    /// <summary>No band is wider than this share of the oldest age.</summary>
    public const double WidestShare = 0.04;

    private const int CellsInOctave = 5;
    private const int CellShift = 52 - CellsInOctave;

    private readonly double[] ends;

    // The first band of each cell of ages that share their leading bits, which saves a search for every record.
    private readonly short[] firstBands;
    private readonly long firstCell;

    /// <param name="marks">Ages that must be ends of bands.</param>
    public AgeBands(AgeSpread spread, IEnumerable<double> marks)
    {
        double step = Math.Clamp(spread.Deviation / 10, 0.0002, 0.1), reach = 2 * spread.Deviation;
        List<double> ages = [.. marks, spread.Oldest];
        for (double age = spread.Oldest; age >= spread.Earliest; ages.Add(age))
        {
            double outside = Math.Max(0, Math.Abs(Math.Log(age) - spread.Centre) - Math.Min(reach, 3));
            age = Math.Max(age * Math.Exp(-step - (0.12 * outside)), age - (WidestShare * spread.Oldest));
        }

        ages.Sort();
        ends = [.. ages.Where((age, index) => index + 1 == ages.Count || ages[index + 1] > age * (1 + 1e-9))];
        Ends = new(ends);
        Widths = [.. ends.Select((end, band) => end - StartOf(band))];
        firstCell = CellOf(ends[0]);
        firstBands = new short[CellOf(ends[^1]) - firstCell + 1];
        for (int cell = 0, band = 0; cell < firstBands.Length; cell++)
        {
            while (CellOf(ends[band]) < firstCell + cell)
            {
                band++;
            }

            firstBands[cell] = (short)band;
        }
    }

    public Ages Ends { get; }

    public double[] Widths { get; }

    public int Count => ends.Length;

    public double StartOf(int band) => band == 0 ? 0 : ends[band - 1];

    /// <summary>The band (start, end] of an age that is at most the oldest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double age)
    {
        int band = firstBands[Math.Max(0, CellOf(age) - firstCell)];
        while (ends[band] < age)
        {
            band++;
        }

        return band;
    }

    private static long CellOf(double age) => BitConverter.DoubleToInt64Bits(age) >> CellShift;
}

/// <summary>Where the failures fall, on a logarithmic scale, and how far the records reach.</summary>
internal sealed class AgeSpread
{
    private double count;
    private double sum;
    private double squares;
    private double least = double.MaxValue;

    public double Oldest { get; private set; }

    /// <summary>The first failure, but never so early that a stray one takes many bands.</summary>
    public double Earliest => Math.Clamp(least, 1e-12 * Oldest, Oldest);

    public double Centre => count > 0 ? sum / count : Math.Log(Oldest);

    /// <summary>Few failures are taken to be spread wider than they seem.</summary>
    public double Deviation =>
        Math.Sqrt((Math.Max(0, squares - (sum * Centre)) + (0.5 / Math.Max(1, count))) / Math.Max(1, count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double age, double failures)
    {
        Oldest = age > Oldest ? age : Oldest;
        if (failures > 0)
        {
            double log = Math.Log(age);
            (count, sum, squares) = (count + failures, sum + (failures * log), squares + (failures * log * log));
            least = age < least ? age : least;
        }
    }
}
