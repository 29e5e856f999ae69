using Reliability.Core.Cycles;
using Reliability.Core.Numerics;

namespace Reliability.Core.Processes;

/// <summary>
/// The best policy of an imperfect repair, with one failure limit, with none, or with any. Quick tables are scanned
/// for every dip of every limit, outward until no better one can follow. Exact tables then settle the close ones.
/// </summary>
internal sealed class MeshSearch(MeshCycles model, Tariff tariff, int? limit, bool triesLimits)
{
    private const double Contested = 2e-3;
    private const double Ended = 1e-7;
    private const int MostNodes = 128;

    private readonly MeshCycles scout = model.Scout;
    private readonly Dictionary<int, List<Candidate>> dips = [];

    /// <summary>Whether the rate was still falling where the meshes end.</summary>
    public bool WasCutShort { get; private set; }

    public Candidate Best()
    {
        var ageless = Ageless(limit);
        if (ageless.Rate == 0)
        {
            return ageless;
        }

        var byCount = triesLimits ? BestByCount() : ageless;
        ScanDown();
        var edge = ScanUp(ageless, byCount);
        double least = Math.Min(Choice(ageless, byCount, AllDips()).Rate, edge?.Rate ?? double.PositiveInfinity);
        if (scout != model)
        {
            foreach (var (level, found) in dips.ToList())
            {
                bool isClose = found.Exists(dip => dip.Rate < least * (1 + Contested));
                dips[level] = isClose ? Dips(model.Table(level, limit)!) : [];
            }
        }

        var best = Choice(ageless, byCount, AllDips());
        if (edge is not { } falling || falling.Rate > best.Rate * (1 + Contested))
        {
            return best;
        }

        WasCutShort = double.IsPositiveInfinity(ageless.Rate) || falling.Rate < best.Rate;
        return best.UnlessBeatenBy(falling, MeshGrade.LeastSaving);
    }

    private static Candidate Least(IEnumerable<Candidate> candidates) =>
        candidates.DefaultIfEmpty(new(null, null, double.PositiveInfinity)).MinBy(each => each.Rate);

    private IEnumerable<Candidate> AllDips() => dips.Values.SelectMany(found => found);

    // Each further limit must earn its place.
    private Candidate Choice(Candidate ageless, Candidate byCount, IEnumerable<Candidate> found)
    {
        const double Saving = MeshGrade.LeastSaving;
        var own = ageless.UnlessBeatenBy(Least(found.Where(dip => dip.FailureLimit == limit)), Saving);
        var withLimit = byCount.UnlessBeatenBy(Least(found.Where(dip => dip.FailureLimit != limit)), Saving);
        return own.UnlessBeatenBy(withLimit, Saving);
    }

    private double Rate(in Cycle cycle) => cycle.Rate(tariff.Charges, tariff.Downtime);

    private Candidate Ageless(int? failures) => new(null, failures, Rate(model.Means.Cycle(failures)));

    private Candidate BestByCount()
    {
        var best = Ageless(1);
        for (int n = 2; n <= Math.Min((2 * best.FailureLimit!.Value) + 10, 50 * model.Grade.MostFailures); n++)
        {
            best = best.UnlessBeatenBy(Ageless(n));
        }

        return best;
    }

    // No age limit below a horizon costs less than the planned replacements alone.
    private void ScanDown()
    {
        var (charges, downtime) = tariff;
        double least = double.PositiveInfinity;
        double leastHazard = 1e-6 * charges.Planned / (charges.Planned + charges.Repair + charges.AtFailure);
        for (int level = 0; level > -200 && scout.Table(level, limit) is { } table; level--)
        {
            dips[level] = Dips(table);
            var whole = table.AtNode(table.Steps, limit);
            least = Math.Min(least, Math.Min(Rate(whole), Least(dips[level]).Rate));
            double hazard = model.Process.Intensity.Cumulative(table.Horizon / 2);
            double longest = (table.Horizon / 2) + downtime.Planned + (hazard * (downtime.Repair + downtime.AtFailure));
            if (charges.Planned * (1 - hazard) / longest > least || hazard < leastHazard)
            {
                return;
            }
        }
    }

    /// <returns>The policy at the last age, if the meshes end before the search does.</returns>
    private Candidate? ScanUp(Candidate ageless, Candidate byCount)
    {
        double leastHorizon = 16 * BestAgeUnderMinimalRepair();
        Candidate? edge = null;
        for (int level = 1; scout.Table(level, limit) is { } table; level++)
        {
            dips[level] = Dips(table);
            edge = new(table.Horizon, limit, Rate(table.AtNode(table.Steps, limit)));
            if (limit is { } n)
            {
                if (table.HasEnded(n, Ended))
                {
                    return null;
                }

                continue;
            }

            var periodic = Choice(ageless, ageless, AllDips().Where(dip => dip.FailureLimit is null));
            bool isPast = periodic.Age is { } age
                ? table.Horizon >= 2.5 * age && edge.Value.Rate > periodic.Rate
                : edge.Value.Rate > ageless.Rate && (table.Horizon >= leastHorizon || scout.IsSteady(table));
            bool isOpen = Choice(ageless, byCount, AllDips()) is { Age: null, FailureLimit: { } count }
                && !table.HasEnded(count, Ended) && table.Horizon < 4 * scout.Means.Cycle(count).OperatingTime;
            if (isPast && !isOpen)
            {
                return null;
            }
        }

        // A rate that has passed its dip and is rising again needs no warning.
        return edge is { } last && Least(AllDips().Where(dip => dip.FailureLimit == limit)).Rate < last.Rate
            ? null
            : edge;
    }

    private double BestAgeUnderMinimalRepair()
    {
        var intensity = model.Process.Intensity;
        var ages = Enumerable.Range(0, intensity.FinalShape > 1 ? 30 : 1).Select(model.Horizon);
        return ages.MinBy(age => Rate(new(intensity.Cumulative(age), 1, 0, age, 0)));
    }

    // The scan reaches back into the level before, so that a dip on their border is inside one of them.
    private List<Candidate> Dips(MeshTable table)
    {
        List<Candidate> found = [];
        int stride = Math.Max(1, table.Steps / (2 * MostNodes));
        for (int row = 0; row <= (triesLimits ? table.Rows : 0); row++)
        {
            int? own = row == 0 ? limit : row;
            (double X, double Y) left = (0, double.NaN), middle = left;
            for (int node = table.Steps * 3 / 8; node <= table.Steps; node += stride)
            {
                var cycle = table.AtNode(node, own);
                var right = (X: table.Horizon * node / table.Steps, Y: -Rate(cycle));
                if (middle.Y > left.Y && middle.Y >= right.Y)
                {
                    double tolerance = table.Horizon * model.Grade.Tolerance / 30;
                    var top = BoxAscent.Between(age => -Rate(table.At(age, own)), left, middle, right, tolerance);
                    found.Add(new(top.X, own, -top.Y));
                }

                if (cycle.EndsPlanned < Ended)
                {
                    break;
                }

                (left, middle) = (middle, right);
            }
        }

        return found;
    }
}
