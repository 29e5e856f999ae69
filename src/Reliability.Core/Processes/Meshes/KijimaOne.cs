using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Processes;

/// <summary>
/// G_j(t_i), the chance of at least j failures by each age of a mesh, under Kijima I or perfect repair:
/// G_{j+1}(t_i) = Σ_m f(q·s_m, t_i − s_m)·(G_j(t_{m+1}) − G_j(t_m)), with s_m the middle of step m.
/// The ages go in turn, so one row of f serves every j and is never stored. The lanes of a vector are values of j.
/// </summary>
internal static class KijimaOne<T>
    where T : struct, ILanes<T>
{
    // Past this hazard another failure is sure, so earlier steps need no terms of their own.
    private const double SureHazard = 32;
    private const double Negligible = 1e-15;

    /// <param name="rows">How many values of j; a multiple of the widest vector.</param>
    /// <param name="chances">Zeros, to receive the rows of each age in turn.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(
        Intensity intensity, double q, double step, int steps, int rows, Span<double> chances, Work work)
    {
        double[] lags = new double[steps + T.Count], starts = new double[steps + T.Count];
        double[] next = new double[steps + T.Count], sums = new double[rows];
        using var rented = new Scratch(steps * rows);
        var rises = rented.Cells;
        for (int m = 0; m < steps; m++)
        {
            lags[m] = (1 - q) * (m + 0.5) * step;
            starts[m] = q * (m + 0.5) * step;
        }

        for (int m = 0; m < steps; m += T.Count)
        {
            Cumulative(intensity, T.Load(in starts[0], m)).Store(ref starts[0], m);
        }

        int sure = 0, active = 0;
        for (int i = 1; i <= steps; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double age = i * step;
            for (int m = sure; m < i; m += T.Count)
            {
                T hazard = Cumulative(intensity, age - T.Load(in lags[0], m)) - T.Load(in starts[0], m);
                (1 - LaneMath.Exp(0 - T.Min(T.Max(hazard, 0), SureHazard + 8))).Store(ref next[0], m);
            }

            while (sure < i - 1 && next[sure] > 1 - 1e-14)
            {
                sure++;
            }

            for (int j = 0; j < active; j += T.Count)
            {
                T earlier = Sum(ref next[0], ref rises[j], rows, sure, i - 1);
                (earlier + T.Load(in chances[sure * rows], j)).Store(ref sums[0], j);
            }

            // The last step's own failures wait on each other.
            double chance = -Elementary.ExpM1(-intensity.Cumulative(age)), inLastStep = next[i - 1];
            int row = 0;
            for (; row < rows && (row < active || chance > Negligible || row == 0); row++)
            {
                double rise = chance - chances[((i - 1) * rows) + row];
                chances[(i * rows) + row] = chance;
                rises[((i - 1) * rows) + row] = rise;
                chance = sums[row] + (inLastStep * rise);
            }

            active = row;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Sum(ref double next, ref double rises, nint stride, nint from, nint to)
    {
        T a = 0, b = 0, c = 0, d = 0;
        nint m = from;
        for (; m + 4 <= to; m += 4)
        {
            a = T.MultiplyAdd(Unsafe.Add(ref next, m), T.Load(in rises, m * stride), a);
            b = T.MultiplyAdd(Unsafe.Add(ref next, m + 1), T.Load(in rises, (m + 1) * stride), b);
            c = T.MultiplyAdd(Unsafe.Add(ref next, m + 2), T.Load(in rises, (m + 2) * stride), c);
            d = T.MultiplyAdd(Unsafe.Add(ref next, m + 3), T.Load(in rises, (m + 3) * stride), d);
        }

        for (; m < to; m++)
        {
            a = T.MultiplyAdd(Unsafe.Add(ref next, m), T.Load(in rises, m * stride), a);
        }

        return a + b + (c + d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cumulative(Intensity intensity, T age)
    {
        if (intensity is PowerIntensity power)
        {
            T logRatio = LaneMath.Log(T.Max(age * (1 / power.Theta), 1e-300));
            return LaneMath.Exp(T.Min(T.Max(logRatio * power.Beta, -700), 700));
        }

        return LogLinear((LogLinearIntensity)intensity, age);
    }

    private static T LogLinear(LogLinearIntensity intensity, T age)
    {
        T x = T.Min(T.Max(age * intensity.Growth, -700), 400);
        T series = age * T.MultiplyAdd(x, T.MultiplyAdd(x, T.MultiplyAdd(x, 1.0 / 24, 1.0 / 6), 0.5), 1);
        T plain = (LaneMath.Exp(x) - 1) / intensity.Growth;
        return T.Select(T.Above(x * x, 1e-6), plain, series) * intensity.InitialRate;
    }
}
