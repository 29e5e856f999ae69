using Reliability.Core.Cycles;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;

namespace Reliability.Core.Advice;

/// <summary>What a policy yields across prospects. Medians are given, since a wild draw would swamp a mean.</summary>
internal sealed class Outcomes(AgeGrid grid, Decision decision, DrawPricer pricer)
{
    public PolicyOutcome Of(Choice choice, Prospect[] prospects)
    {
        var downtime = decision.Downtime(choice.Kind);
        Cycle[] plain = Cycles(choice, default, prospects);
        double? Median(IEnumerable<double> values) => Elementary.IfFinite(Quantile(values, prospects, 0.5));
        double? costRate = decision.Costs is null ? null : Median(CostRates(choice, prospects, plain));
        double? age = grid.AgeAt(choice.Place);
        var outcome = new PolicyOutcome(age, age is null && choice.Kind.IsBlock ? 1 : choice.Kind.Limit)
        {
            CostRate = costRate,
            PresentValue = costRate / decision.Costs?.DiscountRate is { } value ? Elementary.IfFinite(value) : null,
            Availability = decision.Durations is null
                ? null
                : 1 - Median(plain.Select(cycle => cycle.Rate(downtime, downtime))),
        };
        if (outcome is { Age: null, FailureLimit: null })
        {
            return outcome;
        }

        bool endsAtFailure = age is null;
        return outcome with
        {
            CycleLength = Median(plain.Select(cycle => cycle.Length(downtime))),
            ExpectedFailures = endsAtFailure
                ? outcome.FailureLimit
                : Median(plain.Select(cycle => cycle.Repairs + cycle.EndsAtFailure)),
            FailureReplacementProbability = endsAtFailure ? 1
                : choice.Kind.IsBlock ? 0
                : Median(plain.Select(cycle => Math.Min(1, cycle.EndsAtFailure))),
        };
    }

    /// <summary>Nothing for a policy without overhauls.</summary>
    public OverhaulPlan? PlanOf(Choice choice, Prospect[] prospects)
    {
        if (choice.Kind.Overhauls == 0)
        {
            return null;
        }

        int? count = choice.Kind.Overhauls == PolicyKind.ForEver ? null : choice.Kind.Overhauls;
        var outcome = Of(choice, prospects);
        double failures = Quantile(Cycles(choice, default, prospects).Select(cycle => cycle.Repairs), prospects, 0.5);
        return new(outcome.Age!.Value, count, failures / (count + 1 ?? 1))
        {
            CostRate = outcome.CostRate,
            Availability = outcome.Availability,
            Pays = true,
        };
    }

    public AdviceSaving? Saving(Choice advised, Prospect[] prospects, double level)
    {
        var (practice, today) = decision.Present is var (kind, age)
            ? (Practice.PresentPolicy, new Choice(kind, grid.PlaceOf(age)))
            : (Practice.RunToFailure, new Choice(PolicyKind.AtFirstFailure, grid.Never));
        bool replaces = advised.Place < grid.Never || advised.Kind.Limit > 1;
        if (decision.Costs is null || advised == today || !(replaces || decision.Present is not null))
        {
            return null;
        }

        bool isOverdue = decision is { Present: null, RepairsOnly: true } && grid.AgeAt(advised.Place) < grid.Unit;
        if (decision is { Present: null, AreRepaired: true } && !isOverdue)
        {
            return null;
        }

        double[] own = CostRates(advised, prospects);
        double[] other = isOverdue ? RepairRates(decision.CostTariff(), prospects) : CostRates(today, prospects);
        Estimate Summary(double[] values) => new(Quantile(values, prospects, 0.5), new(
            Elementary.IfFinite(Quantile(values, prospects, (1 - level) / 2)),
            Elementary.IfFinite(Quantile(values, prospects, (1 + level) / 2)),
            level,
            IntervalMethod.Posterior));
        var amount = Summary([.. other.Zip(own, (before, after) => before - after)]);
        var share = Summary([.. other.Zip(own, (before, after) => 1 - (after / before))]);
        return double.IsFinite(share.Value)
            ? new(isOverdue ? Practice.RepairOnly : practice, amount, share)
            : null;
    }

    /// <summary>The objective against the age, around a centre.</summary>
    public Curve CurveOf(PolicyKind kind, double centre, Prospect[] prospects)
    {
        double[][] rates = Array.ConvertAll(prospects, prospect =>
        {
            double[] own = new double[grid.Never + 1];
            pricer.Load(prospect);
            pricer.Price(kind, decision.Tariff(kind), own);
            return own;
        });
        var ages = Enumerable.Range(0, grid.Never).Select(place => grid.AgeAt(place)!.Value)
            .Where(age => age > centre / 8 && age < 4 * centre);

        // A geometric mean, since a median would kink wherever two prospects cross.
        double total = prospects.Sum(prospect => prospect.Draw.Weight);
        double Rate(double age) => Math.Exp(rates.Select((own, at) =>
            prospects[at].Draw.Weight / total * Math.Log(own[(int)Math.Round(grid.PlaceOf(age))])).Sum());
        return Curve.Of(ages, age => decision.Objective == Objective.Cost ? Rate(age) : 1 - Rate(age));
    }

    public static double Quantile(IEnumerable<double> values, Prospect[] prospects, double share) =>
        Strata.Quantile(values, prospects.Select(prospect => prospect.Draw.Weight), share);

    private Cycle[] Cycles(Choice choice, Tariff tariff, Prospect[] among) => Array.ConvertAll(among, prospect =>
    {
        pricer.Load(prospect);
        return pricer.At(choice.Kind, tariff, choice.Place);
    });

    private double[] CostRates(Choice choice, Prospect[] prospects, Cycle[]? undiscounted = null)
    {
        var tariff = decision.CostTariff(choice.Kind);
        var cycles = (tariff.DiscountRate == 0 ? undiscounted : null) ?? Cycles(choice, tariff, prospects);
        return Array.ConvertAll(cycles, cycle => cycle.Rate(tariff.Charges, tariff.DiscountedDowntime));
    }

    // Over the last tenth of the mean age at which observation ended.
    private double[] RepairRates(Tariff tariff, Prospect[] prospects) => Array.ConvertAll(prospects, prospect =>
    {
        pricer.Load(prospect);
        double[] failures = pricer.Failures();
        double At(double share) => grid.Between(failures, grid.PlaceOf(share * grid.Unit));
        return Cycle.BetweenRepairs(0.1 * grid.Unit / (At(1) - At(0.9))).Rate(tariff.Charges, tariff.Downtime);
    });
}
