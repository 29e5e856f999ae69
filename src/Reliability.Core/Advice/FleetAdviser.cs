using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.Repairable;
using static System.FormattableString;

namespace Reliability.Core.Advice;

/// <summary>The advice for repairable systems: one for all, or one for each class of like pace.</summary>
internal sealed class FleetAdviser
{
    // Systems whose rates are this close, on a logarithmic scale, share their advice.
    private const double ClassWidth = 0.2;
    private const int MostClasses = 12;
    private const int Draws = 192;
    private const int FrailtyNodes = 7;

    private static readonly int?[] Limits = [null, 1, 2, 3, 4, 5, 6, 8, 11, 15, 22, 32];
    private static readonly int[] OverhaulCounts =
        [1, 2, 3, 4, 5, 6, 8, 11, 15, 21, ScheduleFailures.MostOverhauls, PolicyKind.ForEver];

    private static readonly Notice RecordOverhauls = new(
        "RECORD_OVERHAULS", "Record overhauls and major repairs: the failures look as if some wear is taken back.");

    private readonly Fleet fleet;
    private readonly FleetPremises premises;
    private readonly AdviceOptions options;
    private readonly FleetViews views;
    private readonly List<Draw> draws;
    private readonly Decision decision;
    private readonly AgeGrid grid;
    private readonly bool hasOverhauls;
    private readonly Work work;

    public FleetAdviser(
        Fleet fleet, ReplacementProblem problem, FleetPremises premises, AdviceOptions options, Work work)
    {
        (this.fleet, this.premises, this.options, this.work) = (fleet, premises, options, work);
        double[] ratios = Array.ConvertAll(fleet.ByName, system => premises.Ratios?[system.Name] ?? 1);
        views = new(fleet.ByName, ratios, premises.Repeats);
        hasOverhauls = Array.Exists(fleet.ByName, system => system.Overhauls.Length > 0);
        OverhaulModel[] overhauls = !hasOverhauls ? []
            : premises.Overhaul is { } named ? [named]
            : [OverhaulModel.Whole, OverhaulModel.Recent];
        var frailties = FleetModels.Frailties(views.Counts, premises.Differ);
        var (weighing, records) = FleetModels.Weigh(views, frailties, overhauls, !views.HasCountedFailures, work);
        draws = weighing.Draw(Draws, options.Seed);
        LogEvidence = weighing.LogEvidence - (records.Failures.Sum() * Math.Log(views.Unit));
        decision = DecisionOf(problem);

        // From where planned replacements alone would cost too much, to where repairs have cost ten of them.
        var charges = decision.Tariff().Charges;
        double gap = 1 / records.MeanRate, dearest = Math.Max(charges.Repair, charges.AtFailure);
        double repairs = decision.Kinds is [{ Limit: { } limit }] ? limit : charges.Planned / charges.Repair;
        grid = new(
            Math.Min(0.3, 0.1 * gap * Math.Min(1, charges.Planned / dearest)),
            Math.Max(Math.Clamp(10 * gap * repairs, 10, 1e4), 2 * fleet.GreatestAge / views.Unit),
            0.05,
            views.Unit,
            [decision.FixedAge, decision.Present?.Age]);
    }

    /// <summary>In the records' own unit of time, so that it compares between fleets.</summary>
    public double LogEvidence { get; }

    private int Merged => fleet.Failures - views.Counts.Sum();

    private bool SystemsDiffer => draws.Where(draw => draw.FrailtyVariance > 0).Sum(draw => draw.Vote) > 0.5;

    // With factors the advice is for given conditions, and not for any one system.
    private bool IsForEachSystem => !premises.RenewsFrailty && premises.Ratios is null;

    /// <summary>Each advice, with what priced it. There is none if no model can account for the records.</summary>
    /// <param name="doubts">Further to those of the options.</param>
    public IEnumerable<(PolicyAdvice Advice, Adviser Adviser)> Advise(params string[] doubts)
    {
        var cumulatives = draws.ConvertAll(draw => draw.Cumulative(grid.Ages));
        var facts = new RecordFacts(views.Counts.Sum(), fleet.GreatestAge, "system")
        {
            Unrecorded = hasOverhauls ? null : (RecordOverhauls, FleetModels.SignsOfOverhauls),
        };
        int[][] classes = draws.Count == 0 ? [] : Classes();
        foreach (int[] groups in classes)
        {
            Prospect[] prospects =
                [.. Ratios(groups).Select((own, at) => new Prospect(draws[at], cumulatives[at], own))];
            var adviser = new Adviser(grid, decision, prospects, work);
            var members = groups.SelectMany(group => views.Groups[group].Members).Order();
            var advice = adviser.Advise(options with { Doubts = [.. options.Doubts, .. doubts] }, facts) with
            {
                Systems = classes.Length == 1 ? [] : [.. members.Select(member => fleet.ByName[member].Name)],
                Notices = [.. Notices()],
                MergedOrders = Merged,
            };
            yield return (advice, adviser);
        }
    }

    private Decision DecisionOf(ReplacementProblem problem)
    {
        // A crew would count repeat orders towards a failure limit, which the merged records do not. A limit that no
        // system has come near would only hedge against a future that later records will show in good time.
        int most = Math.Max(6, views.Counts.Max());
        IEnumerable<int?> limits = problem.FixedFailureLimit is { } only ? [only]
            : Merged > 0 ? [null, 1]
            : Limits.Where(limit => !(limit > most)).Append(premises.FittedLimit).Distinct().Order();
        var schedules = (premises.OverhaulWork is null ? [] : OverhaulCounts)
            .Select(count => new PolicyKind(null) { Overhauls = count });
        PolicyKind[] kinds = [.. limits.Select(limit => new PolicyKind(limit)), .. schedules];
        return new(kinds, problem.Objective, problem.Costs, problem.Durations)
        {
            FixedAge = problem.FixedAge,
            Overhaul = premises.OverhaulWork,
            AreRepaired = problem.FixedFailureLimit != 1,
            RepairsOnly = !hasOverhauls && problem.FixedFailureLimit is null,
            Present = problem.PresentPolicy is { } present ? (new(present.FailureLimit), present.Age) : null,
            OrdersInRepair = (double)fleet.Failures / views.Counts.Sum(),
        };
    }

    // The groups of each class, the fastest first.
    private int[][] Classes()
    {
        int[] all = [.. Enumerable.Range(0, views.Groups.Length)];
        if (!SystemsDiffer || !IsForEachSystem)
        {
            return [all];
        }

        double LogPace(int group) => Math.Log(draws.Sum(draw => draw.Vote * Posterior(draw, group).Mean));
        double[] paces = Array.ConvertAll(all, LogPace);
        double fastest = paces.Max(), width = Math.Max(ClassWidth, (fastest - paces.Min()) / (MostClasses - 0.5));
        var classes = all.GroupBy(group => (int)((fastest - paces[group]) / width)).OrderBy(each => each.Key);
        return [.. classes.Select(each => each.ToArray())];
    }

    private (double Mean, double Shape) Posterior(Draw draw, int group)
    {
        double prior = 1 / draw.FrailtyVariance, shape = prior + views.Groups[group].Failures;
        return draw.FrailtyVariance == 0 ? (1, 1e12) : (shape / (prior + draw.Expected[group]), shape);
    }

    /// <summary>What multiplies the rate of each draw, for a system from one of some groups.</summary>
    private IEnumerable<double[]> Ratios(int[] groups)
    {
        var random = new SeededRandom(options.Seed);
        double[] ofFrailty = Strata.Normals(draws.Count, random, Math.Sqrt(3));
        double[] ofFactors = Strata.Normals(draws.Count, random, Math.Sqrt(7));
        double[] nodes = Strata.Normals(FrailtyNodes, random);
        double total = 0;
        double[] sizes = Array.ConvertAll(groups, group => total += views.Groups[group].Members.Length);
        foreach (var (at, draw) in draws.Index())
        {
            var (mean, shape) = IsForEachSystem
                ? Posterior(draw, groups[random.NextIndex(sizes)])
                : (1, 1 / draw.FrailtyVariance);
            double[] ratios = draw.FrailtyVariance == 0 ? [1]
                : premises.RenewsFrailty ? Array.ConvertAll(nodes, normal => Strata.Gamma(shape, normal))
                : [Strata.Gamma(shape, ofFrailty[at])];
            double scale = mean * Math.Exp(premises.RatioDeviation * ofFactors[at]);
            scale /= ratios.Length > 1 ? ratios.Average() : 1;
            yield return Array.ConvertAll(ratios, ratio => scale * ratio);
        }
    }

    private IEnumerable<Notice> Notices()
    {
        if (Merged > 0)
        {
            yield return new(
                "REPEAT_ORDERS_MERGED",
                Invariant($"{Merged:N0} failures came so soon after another that they were merged with it as ")
                + Invariant($"repeat orders, which makes a repair {decision.OrdersInRepair:0.00} orders on average."));
        }

        if (views.HasCountedFailures)
        {
            yield return new(
                "MODELS_LEFT_OUT",
                "Repairs that take back wear were not weighed: those models need the age at each failure.");
        }

        if (SystemsDiffer)
        {
            yield return premises.RenewsFrailty
                ? new("FRAILTY_RENEWED", "The systems differ, and each replacement is taken to have a pace of its own.")
                : new("FRAILTY_KEPT", "The systems differ, and a replacement is taken to keep its position's pace.");
        }
    }
}
