using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;

namespace Reliability.Core.Studies;

/// <summary>What the fitted processes of a study advise, for a system with the factors' terms in a row.</summary>
internal sealed class ProcessDecisions(
    Fleet fleet, ModelSelection selection, double[] row, RepairableStudyOptions options, Work work)
{
    private ProcessPolicies? chosen;

    private ProcessFit Fit => selection.Chosen.Fit!;

    private ProcessPolicies Chosen => chosen ??= Policies(Fit.ProcessAt(row), MeshGrade.Exact);

    /// <param name="recommended">The policy to price under every model, if there is one.</param>
    public ModelChoice Choice(PolicyOutcome? recommended)
    {
        var candidates = selection.Attempts.Select(attempt => attempt.Fit is { } fit
            ? Candidate(attempt.Name, fit, fit.Top, recommended)
            : new(attempt.Form.Name, attempt == selection.Chosen, 0) { NoAnswer = attempt.NoAnswer });
        var rivals = (selection.Chosen.Fit?.Rivals ?? [])
            .Select(peak => Candidate(Fit.Form.Name, Fit, peak, recommended));
        return new(selection.Reason, selection.Tests, [.. candidates], [.. rivals]);
    }

    public (Recommendation?, ModelChoice, IReadOnlyList<Notice>) Decide(
        ProcessEstimates model, OverhaulWork? overhaul, IReadOnlyList<Notice> onRecords)
    {
        if (options.Problem is not { } problem)
        {
            var alone = Choice(null);
            return (null, alone, [.. ProcessVerdict.NoticesOnFit(model, alone)]);
        }

        RequireDiscountable(problem);
        var optimum = Chosen.Optimize(problem, fleet.GreatestAge, overhaul, options.Inference.Seed);
        var choice = Choice(optimum.Best);
        List<Notice> notices = [.. ProcessVerdict.NoticesOnFit(model, choice), .. optimum.Notices];
        double? lastAge = optimum.OverhaulPlan is { Pays: true } plan ? plan.ReplacementAge : optimum.Best.Age;
        if (lastAge > fleet.GreatestAge && problem.FixedAge is null)
        {
            notices.Add(new(
                "AGE_BEYOND_DATA",
                "The best age lies past the greatest age observed, so it rests on the model holding beyond the data."));
        }

        var (verdict, reason) = ProcessVerdict.Of(model, choice, optimum, [.. onRecords, .. notices]);
        double level = options.DecisionConfidence ?? Certainty.DefaultLevel;
        var uncertainty = new ProcessUncertainty(Fit, row, problem, work);
        double? excess = uncertainty.WorstExcess(optimum.Best, level);
        var certainty = new Certainty(verdict, reason, level)
        {
            BestAge = problem.FixedAge is null ? uncertainty.BestAge(optimum.Best.Age, level) : null,
            WorstExcessCost = problem.Objective == Objective.Cost ? excess : null,
            WorstAvailabilityLoss = problem.Objective == Objective.Availability ? excess : null,
        };
        var recommendation = new Recommendation(optimum.Best, certainty, optimum.Alternatives);
        return (recommendation with { OverhaulPlan = optimum.OverhaulPlan }, choice, notices);
    }

    /// <summary>
    /// The rates of a system that is never overhauled. Those from a mesh come only when asked, and bare.
    /// </summary>
    public FailureRate[] Rates(ProcessRegion region)
    {
        bool isMinimal = Fit.Form.Repair == RepairModel.Minimal;
        FailureRate? At(double age)
        {
            var rate = isMinimal ? region.Positive(row, process => process.Intensity.Rate(age))
                : Chosen.Rocof(age) is > 1e-290 and < 1e290 and var value ? new(value, null) : null;
            var bounds = rate?.Interval is { } given ? region.Between(1 / given.Upper, 1 / given.Lower) : null;
            return rate is null ? null : new(age, rate, new(1 / rate.Value, bounds));
        }

        bool hasDefault = options.RateAges.Count == 0 && isMinimal && Fit.Form.Overhaul is null;
        return [.. (hasDefault ? [fleet.GreatestAge] : options.RateAges).Select(At).OfType<FailureRate>()];
    }

    public RepairableCharts Charts(Recommendation? recommendation)
    {
        var observed = RepairableCharts.Steps(fleet, options.Inference, work.Cancellation);
        var (cumulative, rate) = FittedCurves.Of(Fit);
        var curves = recommendation is null ? [] : Chosen.Curves(options.Problem!, recommendation.Best);
        var virtualAges = VirtualAges.Of(Fit, fleet.ByName.Select(system => system.Name));
        return new(observed, [new(0, observed, cumulative, rate, curves) { VirtualAges = virtualAges }]);
    }

    // Every model that was tried is priced, and so is every plausible one around the fit.
    private void RequireDiscountable(ReplacementProblem problem)
    {
        var forms = selection.Attempts.Select(attempt => attempt.Form).ToList();
        problem.Costs?.RequireDiscountable(
            forms.TrueForAll(form => form is { Repair: RepairModel.Minimal, HasFrailty: false }),
            forms.TrueForAll(form => form.Intensity == IntensityForm.PowerLaw),
            problem.Durations,
            "problem.costs.discountRate");
    }

    private ProcessPolicies Policies(RepairProcess process, MeshGrade grade) =>
        new(process, fleet.GreatestAge, grade, work);

    private ModelCandidate Candidate(string name, ProcessFit fit, Summit peak, PolicyOutcome? recommended)
    {
        var process = fit.ProcessAt(row, peak);
        bool isChosen = fit == selection.Chosen.Fit && peak == fit.Top;
        var candidate = new ModelCandidate(name, isChosen, fit.Records.Failures)
        {
            Process = ProcessParameters.Of(process),
            LogLikelihood = peak.Value,
        };
        if (options.Problem is not { } problem)
        {
            return candidate;
        }

        RequireDiscountable(problem);
        var policies = isChosen ? Chosen : Policies(process, process.HasFrailty ? MeshGrade.Scout : MeshGrade.Exact);
        var best = PolicySearch.Best(policies.Model, problem, work.Cancellation);
        candidate = candidate with { Best = policies.Outcome(best.Age, best.FailureLimit, problem) };
        if (recommended is null)
        {
            return candidate;
        }

        double rate = policies.Model.WithLimit(recommended.FailureLimit).Priced(recommended.Age, problem.Tariff).Rate;
        return candidate with
        {
            Recommended = policies.Outcome(recommended.Age, recommended.FailureLimit, problem),
            Regret = rate <= best.Rate * (1 + MeshGrade.LeastSaving) ? 0 : Elementary.IfFinite((rate / best.Rate) - 1),
        };
    }
}
