using System.Numerics;
using Reliability.Core.Cycles;

namespace Reliability.Core.Processes;

/// <summary>
/// The cycles of an imperfect repair. Each doubling of the age has a table of its own, made when it is first needed.
/// One caller at a time may use it.
/// </summary>
internal sealed class MeshCycles(RepairProcess process, MeshGrade grade, Work work) : ICycleModel
{
    private const double Ended = 1e-9;

    private readonly Dictionary<(int Level, int? LastLimit), MeshTable?> tables = [];
    private readonly double scale = process.Intensity.Scale;
    private MeshCycles? scout;

    public RepairProcess Process => process;

    public MeshGrade Grade => grade;

    public FailureMeans Means { get; } = new(process, grade, work);

    /// <summary>The same model on meshes that are quick to search.</summary>
    public MeshCycles Scout => scout ??= grade == MeshGrade.Exact ? new(process, MeshGrade.Scout, work) : this;

    /// <summary>Whether the last search of all policies ended with the rate still falling.</summary>
    public bool WasCutShort { get; private set; }

    /// <inheritdoc cref="MeshSearch.HasNoBestLimit"/>
    public bool HasNoBestLimit { get; private set; }

    public double LeastSaving => MeshGrade.LeastSaving;

    public CycleCurve WithLimit(int? failureLimit) => new Curve(this, failureLimit);

    public double Rocof(double age)
    {
        const double Step = 1e-3;
        int level = LevelOf(age * (1 + Step));
        double Failures(double by) => (process.HasFrailty ? Scout : this).Solve(by, null, level).Cycle.Repairs;
        return Math.Max(0, Failures(age * (1 + Step)) - Failures(age * (1 - Step))) / (2 * Step * age);
    }

    public Candidate? KnownBest(Candidate periodic, Tariff tariff)
    {
        var search = new MeshSearch(this, tariff, null, triesLimits: true);
        var best = search.Best();
        (WasCutShort, HasNoBestLimit) = (search.WasCutShort, search.HasNoBestLimit);
        return best;
    }

    public double Horizon(int level) => Math.ScaleB(scale, level);

    /// <summary>The table of a level that holds a failure limit, or nothing when no mesh can reach so far.</summary>
    public MeshTable? Table(int level, int? limit)
    {
        // Limits share tables, since a few more rows cost little.
        int? last = limit <= 256 ? (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(8, limit.Value)) : null;
        if (!tables.TryGetValue((level, last), out var table))
        {
            bool isInReach = MeshTable.CanReach(process, Horizon(level), last, grade);
            tables[(level, last)] = table = isInReach ? new(process, Horizon(level), last, grade, work) : null;
        }

        return table;
    }

    /// <summary>A cycle and its relative error, which is infinite past the reach of a mesh.</summary>
    public (Cycle Cycle, double Error) Solve(double? age, int? limit) =>
        age is { } given ? Solve(given, limit, LevelOf(given)) : (Means.Cycle(limit), 0);

    /// <summary>Whether failures come at their long-run rate throughout the later half of a table.</summary>
    public bool IsSteady(MeshTable table)
    {
        double Lead(double share) =>
            table.At(share * table.Horizon, null).Repairs - (share * table.Horizon / Means.FinalGap);

        double allowed = grade.Tolerance * table.Horizon / Means.FinalGap;
        return Math.Abs(Lead(1) - Lead(0.5)) < allowed && Math.Abs(Lead(1) - Lead(0.79)) < allowed;
    }

    private int LevelOf(double age) => (int)Math.Ceiling(Math.Log2(age) - Math.Log2(scale));

    private (Cycle Cycle, double Error) Solve(double age, int? limit, int level)
    {
        double expected = process.Intensity.Cumulative(age);
        if (expected < 1e-12 && level <= 0)
        {
            return (limit == 1 ? new(0, 1 - expected, expected, age, 0) : new(expected, 1, 0, age, 0), 0);
        }

        // Earlier tables may show that a later age needs none of its own, but under frailty they seldom do.
        if (process.HasFrailty && Table(level, limit) is { } own)
        {
            return (own.At(age, limit), own.Error);
        }

        MeshTable? last = null;
        var earlier = process.HasFrailty ? Scout : this;
        for (int each = Math.Min(level, 0); earlier.Table(each, limit) is { } table; each++)
        {
            if (each == level)
            {
                return (table.At(age, limit), table.Error);
            }

            if (limit is { } n && table.HasEnded(n, Ended))
            {
                return (process.HasEndlessLives ? table.At(table.Horizon, n) : Means.Cycle(n), 0);
            }

            if (limit is null && IsSteady(table))
            {
                return (Continued(table, age), table.Error);
            }

            last = table;
        }

        var unlimited = Continued(last, age);
        bool hasEnded = unlimited.Repairs >= limit && !process.HasEndlessLives;
        return (hasEnded ? Means.Cycle(limit) : unlimited, double.PositiveInfinity);
    }

    // Far out, failures come at their long-run rate, or under Kijima I at the rate of the virtual age q·t.
    private Cycle Continued(MeshTable? table, double age)
    {
        double q = process.Restoration.Q, from = table?.Horizon ?? 0;
        double later = Means.FinalGap is > 0 and < double.PositiveInfinity || q == 0
            ? (age - from) / Means.FinalGap
            : process.Intensity.Over(q * from, q * (age - from)) / q;
        return new((table?.At(from, null).Repairs ?? 0) + later, 1, 0, age, 0);
    }

    private sealed class Curve(MeshCycles model, int? limit) : CycleCurve(limit)
    {
        public override Cycle At(double? age) => model.Solve(age, FailureLimit).Cycle;

        public override double AgeAtFailures(double expected)
        {
            var (age, failures) = model.Process.TypicalRun(double.PositiveInfinity, Math.Min(expected, 1e4));
            return double.IsFinite(age) ? age * expected / failures : 40 * model.scale * expected;
        }

        public override Candidate? KnownBest(Tariff tariff) =>
            new MeshSearch(model, tariff, FailureLimit, triesLimits: false).Best();
    }
}
