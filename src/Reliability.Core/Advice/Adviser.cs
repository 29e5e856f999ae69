using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;

namespace Reliability.Core.Advice;

/// <summary>What a study asks of its advice, and what it knows of the records that the draws do not show.</summary>
/// <param name="Doubts">Sentences, any of which keeps the advice from being firm.</param>
internal sealed record AdviceOptions(double Level, ulong Seed, bool IncludeCharts, IReadOnlyList<string> Doubts);

/// <summary>Prices every policy under every prospect, and advises the one with the least expected regret.</summary>
internal sealed class Adviser
{
    /// <summary>A regret above this is a costly mistake.</summary>
    public const double CostlyRegret = 0.1;

    private const double LeastShownWeight = 0.01;

    private readonly AgeGrid grid;
    private readonly Decision decision;
    private readonly Prospect[] prospects;
    private readonly DrawPricer pricer;
    private readonly Outcomes outcomes;
    private readonly Regrets votes;
    private readonly Dictionary<Account, Regrets> byAccount = [];

    // The least rate of each prospect.
    private readonly double[] bests;

    public Adviser(AgeGrid grid, Decision decision, Prospect[] prospects, Work work)
    {
        (this.grid, this.decision, this.prospects) = (grid, decision, prospects);
        (pricer, votes, bests) = (new(grid), new(grid, decision), new double[prospects.Length]);
        outcomes = new(grid, decision, pricer);
        var tariffs = Array.ConvertAll(decision.Kinds, decision.Tariff);
        int places = grid.Never + 1;
        double[] regrets = new double[decision.Kinds.Length * places];
        foreach (var (index, prospect) in prospects.Index())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            pricer.Load(prospect);
            for (int row = 0; row < decision.Kinds.Length; row++)
            {
                pricer.Price(decision.Kinds[row], tariffs[row], regrets.AsSpan(row * places, places));
            }

            double best = bests[index] = Math.Max(1e-200, Spans.Survey(regrets).Least);
            Spans.Linear(regrets, 1 / best, -1, regrets, 0, 1);
            votes.Add(regrets, prospect.Draw.Vote);
            foreach (var account in prospect.Draw.Accounts.Where(account => account.Weight >= LeastShownWeight))
            {
                var own = byAccount.GetValueOrDefault(account) ?? (byAccount[account] = new(grid, decision));
                own.Add(regrets, prospect.Draw.Weight);
            }
        }
    }

    /// <summary>One model's certainty, no longer firm if its policy is expected to be a costly mistake.</summary>
    /// <param name="advisers">That of each system that the policy is for.</param>
    public static Certainty Reviewed(PolicyOutcome policy, Certainty certainty, IEnumerable<Adviser> advisers)
    {
        const string Doubt = "Across the plausible models, it is expected to do over 10% worse than the best.";
        double Regret(Adviser each) => each.votes.Of(new(new(policy.FailureLimit), each.grid.PlaceOf(policy.Age)));
        return certainty.Verdict == Verdict.Firm && advisers.Select(Regret).DefaultIfEmpty().Average() > CostlyRegret
            ? certainty with { Verdict = Verdict.Tentative, Reason = $"{Doubt} {certainty.Reason}" }
            : certainty;
    }

    public PolicyAdvice Advise(AdviceOptions options, RecordFacts facts)
    {
        var advised = votes.Best(decision.FixedAge);
        var (best, plan) = (WithoutOverhauls(votes, prospects), outcomes.PlanOf(advised, prospects));
        var (excesses, ages) = Against(advised);
        double[] regrets = [.. excesses.Zip(bests, (excess, least) => Math.Min(1, excess / least))];
        double Mean(IEnumerable<double> values) =>
            values.Zip(prospects, (value, prospect) => value * prospect.Draw.Weight).Sum();
        double? Quantile(double[] values, double share) =>
            Elementary.IfFinite(Outcomes.Quantile(values, prospects, share));

        var models = Models(advised, options.IncludeCharts, facts.Oldest);
        var judgement = new Judgement(best, facts, models)
        {
            Plan = plan,
            CostlyChance = Mean(regrets.Select(regret => regret > CostlyRegret ? 1.0 : 0)),
            LateChance = Mean(ages.Select(age => age > 0.8 * facts.Oldest ? 1.0 : 0)),
            IsAgeFixed = decision.FixedAge is not null,
            IsLimitFixed = decision.Kinds.Length == 1,
            IsFixedAgeCostly = votes.Of(advised) > votes.Of(votes.Best(null)) + 0.05,
        };
        var (verdict, reason) = judgement.Verdict(options.Doubts);
        double tail = (1 - options.Level) / 2;
        double? worst = Quantile(excesses, 1 - tail);
        bool isCost = decision.Objective == Objective.Cost;
        var certainty = new Certainty(verdict, reason, options.Level)
        {
            BestAge = decision.FixedAge is null && Quantile(ages, tail) is { } earliest
                ? new(earliest, Quantile(ages, 1 - tail), options.Level, IntervalMethod.Posterior)
                : null,
            WorstExcessCost = isCost ? worst : null,
            WorstAvailabilityLoss = isCost ? null : worst,
        };
        return new(best, certainty)
        {
            RoundAge = decision.FixedAge ?? votes.RoundAge(advised),
            ExpectedRegret = Math.Min(1, Mean(regrets)),
            ExpectedExcessCost =
                isCost && worst is { } most ? Mean(excesses.Select(each => Math.Min(each, most))) : null,
            Saving = outcomes.Saving(advised, prospects, options.Level),
            Models = models,
            OverhaulPlan = plan,
            Remedies = verdict == Verdict.Tentative ? [.. judgement.Remedies()] : [],
        };
    }

    /// <summary>What a choice exceeds each prospect's least rate by, and its best age of that kind.</summary>
    private (double[] Excesses, double[] Ages) Against(Choice choice)
    {
        double[] excesses = new double[prospects.Length], ages = new double[prospects.Length];
        double[] rates = new double[grid.Never + 1];
        foreach (var (index, prospect) in prospects.Index())
        {
            pricer.Load(prospect);
            pricer.Price(choice.Kind, decision.Tariff(choice.Kind), rates);
            excesses[index] = Math.Max(0, grid.Between(rates, choice.Place) - bests[index]);
            double lowest = grid.Lowest(rates);
            bool pays = grid.Between(rates, lowest) < 0.999 * rates[^1];
            ages[index] = pays ? grid.AgeAt(lowest)!.Value : double.PositiveInfinity;
        }

        return (excesses, ages);
    }

    private PolicyOutcome WithoutOverhauls(Regrets regrets, Prospect[] among)
    {
        var best = outcomes.Of(regrets.Best(decision.FixedAge, withOverhauls: false), among);
        return best with { Age = decision.FixedAge ?? best.Age };
    }

    private PlausibleModel[] Models(Choice advised, bool includeCharts, double oldest)
    {
        double centre = grid.AgeAt(advised.Place) ?? oldest / 2;
        PlausibleModel Described(Account account, Regrets regrets)
        {
            Prospect[] own = Array.FindAll(prospects, prospect => prospect.Draw.Accounts.Contains(account));
            return new(
                account.Name,
                account.Mode,
                account.Weight,
                WithoutOverhauls(regrets, own),
                Math.Min(1, regrets.Of(advised)),
                includeCharts ? outcomes.CurveOf(advised.Kind, centre, own) : null,
                outcomes.PlanOf(regrets.Best(decision.FixedAge), own));
        }

        return
        [
            .. byAccount.Select(each => Described(each.Key, each.Value))
                .OrderBy(model => model.Mode, StringComparer.Ordinal).ThenByDescending(model => model.Weight),
        ];
    }
}
