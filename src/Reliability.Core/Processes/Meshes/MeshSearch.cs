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
    private const double NearLeast = 1.01;
    private const double ManyFailures = 30;
    private const int MostNodes = 128;

    private readonly MeshCycles scout = model.Scout;
    private readonly Dictionary<int, List<Candidate>> dips = [];

    /// <summary>Whether the rate was still falling where the meshes end.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>Whether it falls for ever with the failure limit, so that the answer is only near the least.</summary>
    public bool HasNoBestLimit { get; private set; }

    private int MostCounted => 50 * model.Grade.MostFailures;

    public Candidate Best()
    {
        var ageless = Ageless(limit, tariff);
        if (ageless.Rate == 0)
        {
            return ageless;
        }

        // Without wear a new system is the worst of all, so an age limit can only help to dodge a fixed failure limit.
        var byCount = triesLimits ? BestByCount(tariff) : ageless;
        bool triesAges = limit is not null || model.Process.Intensity.FinalShape > 1;
        var best = triesAges ? BestWithAges(ageless, byCount) : Choice(ageless, byCount, []);
        if (best != byCount || !FallsForEver(best, ageless))
        {
            return best;
        }

        HasNoBestLimit = true;
        var simpler = Enumerable.Range(1, MostCounted).Select(count => Ageless(count, tariff)).Prepend(ageless);
        return simpler.First(each => each.Rate <= best.Rate * NearLeast);
    }

    // Good units take longer to reach a limit, so under frailty a later one can always save a little more.
    private bool FallsForEver(Candidate byCount, Candidate ageless) =>
        triesLimits && byCount is { Age: null } && byCount.FailureLimit > MostCounted / 2
        && double.IsFinite(ageless.Rate) && model.Process.HasFrailty;

    private Candidate BestWithAges(Candidate ageless, Candidate byCount)
    {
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

    private Candidate Ageless(int? failures, Tariff prices) =>
        new(null, failures, model.Means.Cycle(failures).Rate(prices.Charges, prices.Downtime));

    private Candidate BestByCount(Tariff prices)
    {
        var best = Ageless(1, prices);
        for (int n = 2; n <= Math.Min((2 * best.FailureLimit!.Value) + 10, MostCounted); n++)
        {
            best = best.UnlessBeatenBy(Ageless(n, prices));
        }

        return best;
    }

    // Over many failures an age limit does about as well as a failure limit that ends in a planned replacement.
    private bool MayPayLate(Candidate ageless)
    {
        static Weights AsPlanned(Weights each) => each with { AtFailure = each.Repair + each.Planned };

        var proxy = BestByCount(new(AsPlanned(tariff.Charges), AsPlanned(tariff.Downtime)));
        return proxy.Rate < ageless.Rate && !(model.Process.HasFrailty && proxy.FailureLimit > MostCounted / 2);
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
                if (table.HasEnded(n, Ended) || HasOnlyGoodUnitsLeft(table, n, edge.Value.Rate > ageless.Rate))
                {
                    return null;
                }

                continue;
            }

            var periodic = Choice(ageless, ageless, AllDips().Where(dip => dip.FailureLimit is null));
            bool isPast = periodic.Age is { } age
                ? table.Horizon >= 2.5 * age && edge.Value.Rate > periodic.Rate
                : edge.Value.Rate > ageless.Rate && (table.Horizon >= leastHorizon || scout.IsSteady(table)
                    || (table.AtNode(table.Steps, null).Repairs > ManyFailures && !MayPayLate(ageless)));
            bool isOpen = Choice(ageless, byCount, AllDips()) is { Age: null, FailureLimit: { } count }
                && count < ManyFailures && !table.HasEnded(count, Ended)
                && table.Horizon < 4 * scout.Means.Cycle(count).OperatingTime;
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

    // In a long tail the units that still run fail ever less often, so a later age limit can only do harm.
    private bool HasOnlyGoodUnitsLeft(MeshTable table, int count, bool isDearerThanNoAge) =>
        model.Process.Intensity.FinalShape <= 1
            ? table.HasEnded(count, 0.1)
            : model.Process.HasFrailty && isDearerThanNoAge && table.HasEnded(count, 0.01);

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
