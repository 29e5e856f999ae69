using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;
using Reliability.Core.Repairable;

namespace Reliability.Core.Grids;

/// <summary>
/// Starts the recurrence at N = 1. The costly part is H = γ(1 + a, W)/W^a, with a = 1/β: a power series up to
/// W = 20 and an asymptotic one beyond, both as polynomials whose coefficients are worked out once for the grid.
/// </summary>
internal sealed class FirstLimit
{
    /// <summary>Past this W, e^(−W) nears underflow: the age starts with p = 0, and is woken when N comes close to W.</summary>
    public const double AsleepAbove = 600;

    private const double SeriesUpTo = 20;
    private const int Chunk = 8;
    private const int SeriesChunks = 10;

    private readonly PowerLaw model;
    private readonly double meanLife;
    private readonly double[] series = new double[SeriesChunks * Chunk];
    private readonly double[] asymptotic = new double[2 * Chunk];

    // The W above which each chunk of the series counts. Every lane drops the chunks that it does not need, so its bits
    // do not depend on its neighbours.
    private readonly double[] neededAbove = new double[SeriesChunks + 1];

    public FirstLimit(PowerLaw model)
    {
        (this.model, meanLife) = (model, model.MeanTimeToFirstFailure);
        double a = InverseBeta = 1 / model.Beta;
        for (int k = 0; k < series.Length; k++)
        {
            series[k] = (k == 0 ? 1 : series[k - 1]) / (1 + a + k);
        }

        for (int k = 0; k < asymptotic.Length; k++)
        {
            asymptotic[k] = k == 0 ? 1 : asymptotic[k - 1] * (a + 1 - k);
        }

        for (int chunk = 1; chunk < SeriesChunks; chunk++)
        {
            double ShareOfSum(double logW) =>
                Math.Log(series[chunk * Chunk] / series[0] / IncompleteGamma.LowerSeries(1 + a, Math.Exp(logW))) + (chunk * Chunk * logW) + 39;
            neededAbove[chunk] = Math.Exp(Roots.Crossing(ShareOfSum, 0, -10, Math.Log(SeriesUpTo), 1, 1e-3) ?? double.PositiveInfinity);
        }

        neededAbove[SeriesChunks] = double.PositiveInfinity;
    }

    public double InverseBeta { get; }

    /// <summary>Sets the state for the first <paramref name="count"/> ages, a multiple of the vector's length.</summary>
    /// <returns>Whether any age is asleep.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Start<T>(ref BlockState state, int count)
        where T : struct, ILanes<T>
    {
        // Short separate loops let the processor overlap successive vectors; one long loop would wait on each result.
        T beta = model.Beta, perTheta = 1 / model.Theta, asleep = 0;
        for (int i = 0; i < count; i += T.Count)
        {
            T.Max(T.Min(beta * LaneMath.Log(T.Load(in state.Age[0], i) * perTheta), 700), -700).Store(ref state.Expected[0], i);
        }

        for (int i = 0; i < count; i += T.Count)
        {
            LaneMath.Exp(T.Load(in state.Expected[0], i)).Store(ref state.Expected[0], i);
        }

        for (int i = 0; i < count; i += T.Count)
        {
            T expected = T.Load(in state.Expected[0], i), sleeping = T.Above(expected, AsleepAbove);
            T none = T.Select(sleeping, 0, LaneMath.Exp(0 - T.Min(expected, AsleepAbove)));
            none.Store(ref state.EndsPlanned[0], i);
            (none * expected).Store(ref state.Exactly[0], i);
            (1 - none).Store(ref state.EndsAtFailure[0], i);
            ((T)0).Store(ref state.Repairs[0], i);
            asleep |= sleeping;
        }

        StartFailedShare<T>(ref state, count);
        return asleep.Any;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartFailedShare<T>(ref BlockState state, int count)
        where T : struct, ILanes<T>
    {
        const double CancelsBelow = 0.0625;
        ref double seriesTerms = ref MemoryMarshal.GetArrayDataReference(series);
        ref double asymptoticTerms = ref MemoryMarshal.GetArrayDataReference(asymptotic);
        double[] thresholds = neededAbove;
        for (int i = 0; i < count; i += T.Count)
        {
            T expected = T.Load(in state.Expected[0], i), late = T.Above(expected, SeriesUpTo), early = T.Select(late, 0, T.Above(1, 0));
            T share = 0;
            if (early.Any)
            {
                T w = expected & early, square = w * w, fourth = square * square, eighth = fourth * fourth;
                T power = eighth, sum = Polynomial(ref seriesTerms, w, square, fourth), needed;
                for (int chunk = 1; (needed = T.Above(w, thresholds[chunk])).Any; chunk++, power *= eighth)
                {
                    sum = T.MultiplyAdd(Polynomial(ref Unsafe.Add(ref seriesTerms, chunk * Chunk), w, square, fourth), power & needed, sum);
                }

                share = sum * T.Load(in state.Exactly[0], i);
                T tiny = T.Above(CancelsBelow, expected);
                if (tiny.Any)
                {
                    // 1 − e^(−W) = W e^(−W) (1 + W/2! + W²/3! + …), which does not cancel.
                    T ratio = T.MultiplyAdd(eighth, 1.0 / 362880, Polynomial(ref MemoryMarshal.GetReference(InverseFactorials), w, square, fourth));
                    T.Select(tiny, ratio * T.Load(in state.Exactly[0], i), T.Load(in state.EndsAtFailure[0], i)).Store(ref state.EndsAtFailure[0], i);
                }
            }

            if (late.Any)
            {
                T inverse = 1 / T.Min(expected, AsleepAbove), square = inverse * inverse, fourth = square * square;
                T sum = T.MultiplyAdd(
                    Polynomial(ref Unsafe.Add(ref asymptoticTerms, Chunk), inverse, square, fourth),
                    fourth * fourth,
                    Polynomial(ref asymptoticTerms, inverse, square, fourth));
                share = T.Select(late, (meanLife / T.Load(in state.Age[0], i)) - (sum * T.Load(in state.EndsPlanned[0], i)), share);
            }

            share.Store(ref state.FailedShare[0], i);
        }
    }

    private static ReadOnlySpan<double> InverseFactorials => [1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320];

    // Eight terms by Estrin's scheme, whose products do not wait on one another.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Polynomial<T>(ref double terms, T x, T square, T fourth)
        where T : struct, ILanes<T> => T.MultiplyAdd(
            T.MultiplyAdd(T.MultiplyAdd(x, Unsafe.Add(ref terms, 7), Unsafe.Add(ref terms, 6)), square, T.MultiplyAdd(x, Unsafe.Add(ref terms, 5), Unsafe.Add(ref terms, 4))),
            fourth,
            T.MultiplyAdd(T.MultiplyAdd(x, Unsafe.Add(ref terms, 3), Unsafe.Add(ref terms, 2)), square, T.MultiplyAdd(x, Unsafe.Add(ref terms, 1), terms)));
}
