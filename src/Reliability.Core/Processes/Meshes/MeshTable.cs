using System.Numerics;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics;

namespace Reliability.Core.Processes;

/// <summary>
/// The cycles of an imperfect repair for every failure limit, at ages from an eighth of a horizon up to it. The mesh
/// is halved, and its leading errors extrapolated away, until two results agree.
/// </summary>
internal sealed class MeshTable
{
    public const double EarliestShare = 1.0 / 8;

    private const int MostRows = 1024;
    private const int MostCells = 1_200_000;

    private readonly MeshSheet sheet;

    /// <param name="lastLimit">The greatest failure limit that will be asked for; null for any, and for none.</param>
    public MeshTable(RepairProcess process, double horizon, int? lastLimit, MeshGrade grade, Work work)
    {
        Horizon = horizon;
        var frailties = Frailty.Nodes(process, grade.FrailtyNodes);
        var (failures, gaps) = Demand(process, horizon, lastLimit);
        int mostSteps = process.HasFrailty ? Math.Min(grade.MostSteps, 2048) : grade.MostSteps;
        int steps = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2 * gaps, 16, mostSteps / 4));
        int mostRows = Padded(Math.Min(lastLimit ?? MostRows, MostRows));
        double negligible = grade.Tolerance * 1e-4;
        MeshSheet Solve(int count, int rows) => MeshSheet.Solve(process, frailties, horizon, count, rows, work);

        // The coarsest mesh shows how many failures can come at all.
        var plain = Solve(steps, Math.Min(mostRows, Padded(failures + (6 * Math.Sqrt(failures)) + 8)));
        while (plain.Rows < mostRows && LastChance(plain, plain.Rows) > negligible)
        {
            plain = Solve(steps, Math.Min(mostRows, 2 * plain.Rows));
        }

        int rows = plain.Rows;
        while (rows > MeshSheet.RowBlock && LastChance(plain, rows - MeshSheet.RowBlock) < negligible)
        {
            rows -= MeshSheet.RowBlock;
        }

        plain = rows == plain.Rows ? plain : Solve(steps, rows);
        (sheet, Error) = Refined(plain, count => Solve(count, rows), SecondOrder(process), grade.Tolerance, mostSteps);
        if (!(lastLimit <= rows))
        {
            Error = Math.Max(Error, LastChance(sheet, rows));
        }
    }

    public double Horizon { get; }

    /// <summary>The relative error of its means, as far as the last two meshes show it.</summary>
    public double Error { get; }

    /// <summary>Greater limits are as good as none.</summary>
    public int Rows => sheet.Rows;

    public int Steps => sheet.Steps;

    /// <summary>The failures that a table must follow, and how many of their gaps would fill its horizon.</summary>
    public static (double Failures, double Gaps) Demand(RepairProcess process, double horizon, int? lastLimit)
    {
        var busy = process with { Intensity = process.Intensity.Times(1 + (2 * Math.Sqrt(process.FrailtyVariance))) };
        var (age, failures) = busy.TypicalRun(horizon, Math.Min(lastLimit ?? MostRows, MostRows));
        return (failures, Math.Max(failures * Math.Max(1, horizon / age), horizon / busy.Intensity.Scale));
    }

    /// <summary>Whether a table of some grade can reach an age.</summary>
    public static bool CanReach(RepairProcess process, double horizon, int? lastLimit, MeshGrade grade)
    {
        var (failures, gaps) = Demand(process, horizon, lastLimit);
        return failures <= grade.MostFailures && gaps <= 2 * grade.MostFailures;
    }

    /// <summary>Writes the failures in a cycle for each limit from 1, and then the running time for each.</summary>
    public void Interpolate(double age, Span<double> line) => sheet.Interpolate(age / Horizon * Steps, line);

    public Cycle AtNode(int node, int? limit) => Read(sheet.Line(node), Horizon * node / Steps, limit);

    public Cycle At(double age, int? limit)
    {
        Span<double> weights = stackalloc double[Stencil.Points];
        int first = Stencil.Around(age / Horizon * Steps, Steps, weights);
        if (limit is not { } n || n > Rows)
        {
            return new(Math.Max(0, sheet.Interpolate(first, weights, Rows - 1)), 1, 0, age, 0);
        }

        double repairs = n > 1 ? sheet.Interpolate(first, weights, n - 2) : 0;
        return Of(repairs, sheet.Interpolate(first, weights, n - 1), sheet.Interpolate(first, weights, Rows + n - 1));
    }

    /// <summary>Whether hardly a cycle lasts to the horizon, so that a later age limit changes nothing.</summary>
    public bool HasEnded(int limit, double chance) => AtNode(Steps, limit).EndsPlanned < chance;

    private static Cycle Read(ReadOnlySpan<double> line, double age, int? limit)
    {
        int rows = line.Length / 2;
        return limit is { } n && n <= rows
            ? Of(n > 1 ? line[n - 2] : 0, line[n - 1], line[rows + n - 1])
            : new(Math.Max(0, line[rows - 1]), 1, 0, age, 0);
    }

    private static Cycle Of(double repairs, double failures, double time)
    {
        double atFailure = failures - repairs;
        atFailure = atFailure < 0 ? 0 : atFailure > 1 ? 1 : atFailure;
        return new(repairs < 0 ? 0 : repairs, 1 - atFailure, atFailure, time, 0);
    }

    private static int Padded(double rows) => (int)Math.Ceiling(rows / MeshSheet.RowBlock) * MeshSheet.RowBlock;

    private static double LastChance(MeshSheet sheet, int limit) =>
        Read(sheet.Line(sheet.Steps), 0, limit).EndsAtFailure;

    // After h², the error goes with the powers of the age that a power law has near 0.
    private static double SecondOrder(RepairProcess process) =>
        process.Intensity is PowerIntensity { Beta: var beta } ? Math.Min(4, beta + Math.Min(1, beta)) : 4;

    private static (MeshSheet, double) Refined(
        MeshSheet plain, Func<int, MeshSheet> solve, double secondOrder, double tolerance, int mostSteps)
    {
        MeshSheet? once = null, twice = null;
        while (true)
        {
            var finer = solve(2 * plain.Steps);
            var finerOnce = finer.Extrapolated(plain, 2);
            var finerTwice = once is null ? null : finerOnce.Extrapolated(once, secondOrder);
            double onceError = once is null ? double.PositiveInfinity : finerOnce.Distance(once, EarliestShare);
            double twiceError = twice is null ? double.PositiveInfinity : finerTwice!.Distance(twice, EarliestShare);
            bool isLast = finer.Steps >= mostSteps || 2L * finer.Steps * finer.Rows > MostCells;
            if (once is not null && (isLast || Math.Min(onceError, twiceError) <= tolerance))
            {
                return twiceError < onceError ? (finerTwice!, twiceError) : (finerOnce, onceError);
            }

            (plain, once, twice) = (finer, finerOnce, finerTwice);
        }
    }
}
