using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>
/// The failures of a power law whose repairs restore, against ln W, where W is the hazard without repairs. It is
/// simulated once for each shape and effect of repairs. Those come in steps, so the tables are few and are kept.
/// </summary>
internal sealed class RepairTable
{
    public const int Failures = 32;

    private const int Paths = 1024;
    private const int Nodes = 160;
    private const double First = -6;
    private const double ShapeStep = 0.06;

    private static readonly ConcurrentDictionary<(RepairModel, double Q, double Beta), RepairTable> Known = new();
    private static readonly double[][] Exponentials = EvenExponentials();

    // For each n, the mean of min(failures, n) less the chance of the first failure, which has a formula.
    private readonly float[][] later = new float[Failures + 1][];
    private readonly double step;
    private readonly double beta;

    // Past this node too many paths have ended, and the rate follows a power of the age.
    private readonly int lastWhole;
    private readonly double lastScale;
    private readonly double headStart;
    private readonly double growth;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RepairTable(RepairModel repair, double q, double beta)
    {
        double[][] logHazards = Simulated(repair, q, beta);
        (this.beta, step) = (beta, (Spans.Survey(logHazards[^1]).Most - First) / (Nodes - 2));
        later[0] = later[1] = new float[Nodes];
        for (int failure = 2; failure <= Failures; failure++)
        {
            float[] sums = later[failure] = new float[Nodes];
            foreach (double log in logHazards[failure - 1])
            {
                double place = Math.Clamp(((log - First) / step) + 0.5, 1, Nodes - 1.5);
                sums[(int)place] += (float)(1 - (place - (int)place));
                sums[(int)place + 1] += (float)(place - (int)place);
            }

            float reached = 0;
            for (int node = 0; node < Nodes; node++)
            {
                reached += sums[node];
                sums[node] = later[failure - 1][node] + (reached / Paths);
            }
        }

        lastWhole = Nodes - 1;
        while (later[Failures][lastWhole] - later[Failures - 1][lastWhole] > 0.05)
        {
            lastWhole--;
        }

        // Ages are shares of that node's. Under Kijima I the rate tends to the power β − 1, from a head start.
        double Mean(double share) => Capped(Failures, First + (lastWhole * step) + (beta * Math.Log(share)));
        double late = Mean(1) - Mean(0.6), early = Mean(0.6) - Mean(0.36);
        growth = repair != RepairModel.Kijima1 ? 1 : Math.Max(0.1, Math.Log(late / early) / -Math.Log(0.6));
        if (repair == RepairModel.Kijima1 && (beta - 1) / (growth - 1) is > 1 and < 1000 and var lag)
        {
            (growth, headStart) = (beta, 0.63 * (lag - 1));
        }

        // Under Kijima II slight repairs take longer to settle, at the wear where they undo a mean gap.
        lastScale = repair == RepairModel.Kijima2 && q > 0.85
            ? beta * Math.Pow(beta * (1 - q), (1 / beta) - 1) * Math.Exp((First + (lastWhole * step)) / beta)
            : late / (1 - Grown(0.6));
    }

    public static double Stepped(double beta) =>
        Math.Exp(ShapeStep * Math.Round(Math.Log(Math.Clamp(beta, 0.3, 20)) / ShapeStep));

    /// <param name="beta">One that <see cref="Stepped"/> gives.</param>
    public static RepairTable Of(in Restoration restoration, double beta) =>
        Known.GetOrAdd((restoration.Repair, restoration.Q, beta), key => new(key.Item1, key.Q, key.Beta));

    /// <summary>Adds the failures after the first, up to the given one or with no limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLater(int? most, ReadOnlySpan<double> logHazards, Span<double> means)
    {
        float[] row = later[most ?? Failures];
        double whole = most is null ? First + (lastWhole * step) : double.PositiveInfinity, perStep = 1 / step;
        for (int at = 0; at < means.Length; at++)
        {
            double log = logHazards[at];
            means[at] += log <= whole
                ? Between(row, (log - First) * perStep)
                : row[lastWhole] + (lastScale * (Grown(Math.Exp((log - whole) / beta)) - 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Between(float[] row, double place)
    {
        if (!(place > 0) || place >= Nodes - 1)
        {
            return place > 0 ? row[^1] : 0;
        }

        int node = (int)place;
        return row[node] + ((place - node) * (row[node + 1] - row[node]));
    }

    private static double[][] Simulated(RepairModel repair, double q, double beta)
    {
        double[] ages = new double[Paths], kept = new double[Paths], reached = new double[Paths];
        double[][] logHazards = new double[Failures][];
        for (int failure = 0; failure < Failures; failure++)
        {
            Spans.Power(kept, beta, reached);
            Spans.Add(Exponentials[failure], 1, reached);
            Spans.Power(reached, 1 / beta, reached);
            Spans.Add(reached, 1, ages);
            Spans.Add(kept, -1, ages);
            Spans.Linear(repair == RepairModel.Kijima1 ? ages : reached, q, 0, kept);
            double[] logs = logHazards[failure] = new double[Paths];
            Spans.Log(ages, logs);
            Spans.Linear(logs, beta, 0, logs);
        }

        return logHazards;
    }

    // Each failure's draws are the middles of equal slices. The first few are in orders that fill their cube evenly.
    private static double[][] EvenExponentials()
    {
        int[] strides = [1, 275, 421, 71];
        double[] slices = [.. Enumerable.Range(0, Paths).Select(path => -Math.Log((path + 0.5) / Paths))];
        var random = new SeededRandom(1);
        double[] Column(int failure)
        {
            int stride = strides[failure % strides.Length];
            double[] column = [.. slices.Select((_, path) => slices[((path * stride) + (failure * 131)) % Paths])];
            Strata.Shuffle(failure < strides.Length ? [] : column, random);
            return column;
        }

        return [.. Enumerable.Range(0, Failures).Select(Column)];
    }

    private double Grown(double share) =>
        growth == 1 ? share : Math.Min(1e100, Math.Pow((share + headStart) / (1 + headStart), growth));

    private double Capped(int most, double logHazard) =>
        1 - Math.Exp(-Math.Exp(logHazard)) + Between(later[most], (logHazard - First) / step);
}
