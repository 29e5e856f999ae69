using Reliability.Core.Advice;
using Reliability.Core.Factors;
using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;

namespace Reliability.Core.Studies;

/// <summary>What a study is asked beyond the power law under minimal repair.</summary>
internal sealed record ProcessStudyOptions(ModelWishes Wishes, IReadOnlyList<FactorValue> At, OverhaulWork? Overhaul)
{
    /// <summary>Whether the repair model or the intensity was given, and not left to a default or a choice.</summary>
    public bool NamesModel { get; init; }
}

/// <summary>A study of repairable systems under any repair process.</summary>
/// <param name="Study">All but the model's parameters and its choice.</param>
/// <param name="Model">Null when the study's own fit is the answer, or says why there is none.</param>
/// <param name="Choice">Null when nothing but the plain power law was asked for.</param>
internal sealed record ProcessStudy(RepairableStudy Study, ProcessEstimates? Model, ModelChoice? Choice)
{
    public bool HasFrailty { get; init; }

    /// <summary>The fit and the conditions of a study with factors.</summary>
    private (ProcessFit Fit, double[] Row)? Factors { get; init; }

    public static ProcessStudy Run(Fleet fleet, RepairableStudyOptions options, ProcessStudyOptions more, Work work)
    {
        var fitted = Fitted(fleet, options, more, work);
        if (!options.Advises || more.NamesModel)
        {
            return options.Advises ? fitted with { Study = FleetStudyAdvice.AddOwn(fitted.Study) } : fitted;
        }

        var premises = fitted.Factors is var (fit, row) ? FleetPremises.OfFactors(fleet, fit, row) : new();
        premises = premises with
        {
            Differ = more.Wishes.Frailty,
            RenewsFrailty = more.Wishes.Frailty == true,
            Overhaul = more.Wishes.Overhaul,
            OverhaulWork = more.Overhaul,
        };
        return fitted with { Study = FleetStudyAdvice.Add(fleet, fitted.Study, options, work, premises) };
    }

    private static ProcessStudy Fitted(Fleet fleet, RepairableStudyOptions options, ProcessStudyOptions more, Work work)
    {
        var design = new FactorDesign([.. fleet.Systems.Select(system => system.Factors)], "systems");
        var conditions = design.At(more.At);
        bool hasOverhauls = fleet.Systems.Any(system => system.Overhauls.Length > 0);
        bool hasPlainRecords = !hasOverhauls && design.TermCount == 0;
        bool isPlain = hasPlainRecords
            && more.Wishes is { Repair: RepairModel.Minimal, Intensity: IntensityForm.PowerLaw, Frailty: not true };
        Check(fleet, options, more, hasOverhauls, isPlain);
        if (isPlain)
        {
            return new(RepairableStudy.Run(fleet, options, work.Cancellation), null, null);
        }

        var basis = Basis(fleet, options, work);
        bool HasFailed(int system) => fleet.Systems[system].Failures > 0;
        if (fleet.Failures > 0 && design.LevelWithoutFailures(HasFailed) is { } level)
        {
            string why = $"No system with {Names.Quote(level)} has failed, so the effect of that level has no bound.";
            return new(WithoutFit(basis, new("LEVEL_WITHOUT_FAILURES", why)), null, null);
        }

        var selection = new ModelSelection(fleet, design, more.Wishes, options.Inference, work);
        var decisions = new ProcessDecisions(fleet, selection, conditions.Row, options, work);
        if (selection.Chosen.Fit is not { } fit)
        {
            var study = WithoutFit(basis, selection.Chosen.NoAnswer!);
            return new(study, null, decisions.Choice(null)) { HasFrailty = more.Wishes.Frailty == true };
        }

        List<Notice> notices = [.. conditions.Notices, .. NoticesOnRecords(fleet, selection)];
        bool isPowerLaw = fit.Form is { Repair: RepairModel.Minimal, Intensity: IntensityForm.PowerLaw };
        if (isPowerLaw && hasPlainRecords && more.Wishes.Frailty != true)
        {
            // The systems may then have shapes or scales of their own.
            var plain = RepairableStudy.Run(fleet, options, work.Cancellation);
            var choice = decisions.Choice(plain.Recommendations is [var only] ? only.Best : null);
            return new(plain with { Notices = [.. plain.Notices, .. notices] }, null, choice);
        }

        selection.TestFit();
        var region = new ProcessRegion(fit, options.Inference.Confidence);
        var model = ProcessEstimates.Of(fleet, selection, design, conditions, region) with
        {
            Rates = decisions.Rates(region),
        };
        notices.InsertRange(0, basis.Notices);
        var (recommendation, compared, remarks) = decisions.Decide(model, more.Overhaul, notices);
        SystemSummary[] systems = [.. basis.Fit.Systems.Select(system => system with { ModelIndex = 0 })];
        var answered = WithForecast(basis, fleet, fit, options, work) with
        {
            Fit = basis.Fit with { Models = [], NoAnswer = null, Reason = selection.Reason, Systems = systems },
            Recommendations = recommendation is null ? [] : [recommendation],
            Charts = options.IncludeCharts ? decisions.Charts(recommendation) : null,
            Notices = [.. notices, .. remarks],
        };
        return new(answered, model, compared)
        {
            HasFrailty = fit.Form.HasFrailty,
            Factors = design.TermCount > 0 ? (fit, conditions.Row) : null,
        };
    }

    private static void Check(
        Fleet fleet, RepairableStudyOptions options, ProcessStudyOptions more, bool hasOverhauls, bool isPlain)
    {
        var wishes = more.Wishes;
        ProcessParameters.RequireCompatible(wishes.Repair, wishes.Intensity, wishes.Overhaul);
        if (!hasOverhauls && (wishes.Overhaul is not null || more.Overhaul is not null))
        {
            string field = more.Overhaul is null ? "overhaulModel" : "problem.overhaul";
            throw new InvalidInputException(field, "needs overhauls in the records, to learn what one does");
        }

        if (!isPlain && options.FleetModel is FleetModel.Separate or FleetModel.CommonShape)
        {
            throw new InvalidInputException(
                "fleetModel",
                "can give systems their own parameters only for the power law under minimal repair, with no "
                + "overhauls or factors; frailty lets them differ under any model");
        }

        int counted = isPlain ? -1 : fleet.Systems.ToList().FindIndex(system => system.HasCountedFailures);
        if (counted >= 0)
        {
            throw new InvalidInputException(
                $"systems[{counted}].periodCounts",
                "serve only the power law under minimal repair; other models, overhauls, frailty and factors take the "
                + "age at each failure");
        }
    }

    // The trend tests, the summaries and the mean cumulative function, which need no model.
    private static RepairableStudy Basis(Fleet fleet, RepairableStudyOptions options, Work work)
    {
        InferenceOptions.CheckedLevel(options.DecisionConfidence ?? Certainty.DefaultLevel, "decisionConfidence");
        Require.Positive(options.ForecastPeriod ?? 1, "forecastPeriod");
        var bare = options with
        {
            FleetModel = FleetModel.Identical,
            Problem = null,
            DecisionConfidence = options.Problem is null ? options.DecisionConfidence : null,
            ForecastPeriod = null,
            IncludeCharts = false,
        };
        var study = RepairableStudy.Run(fleet, bare, work.Cancellation);
        return study with { Notices = [.. study.Notices.Where(notice => notice.Code != "POOLING_REJECTED")] };
    }

    private static RepairableStudy WithoutFit(RepairableStudy basis, NoAnswer why)
    {
        var systems = basis.Fit.Systems.Select(system => system with { ModelIndex = null });
        return basis with { Fit = basis.Fit with { Models = [], NoAnswer = why, Systems = [.. systems] } };
    }

    private static IEnumerable<Notice> NoticesOnRecords(Fleet fleet, ModelSelection selection)
    {
        var (asked, fit) = (selection.Chosen.Form, selection.Chosen.Fit!);
        if (RepeatOrders.In(fleet) is { } repeats)
        {
            yield return repeats.Notice;
        }

        if (asked.Intensity != fit.Form.Intensity)
        {
            yield return new("NO_BATHTUB", "No bathtub fits better than a single power law, which is given instead.");
        }

        if (selection.IsCut(fit))
        {
            yield return new(
                "LATE_WINDOWS_CUT",
                "After time that was not watched, the wear is known again only at the next failure. The time up to it "
                + $"is left out, which leaves {fit.Records.Failures} of the {fleet.Failures} failures.");
        }

        if (fleet.Systems.Count(system => system.HasUnwatchedOverhaul) is > 0 and var count)
        {
            yield return new(
                "OVERHAUL_NOT_WATCHED",
                $"{count} of the systems had an overhaul outside the time for which they were watched. It counts.");
        }
    }

    private static RepairableStudy WithForecast(
        RepairableStudy study, Fleet fleet, ProcessFit fit, RepairableStudyOptions options, Work work)
    {
        if (options.ForecastPeriod is not { } period)
        {
            return study;
        }

        var processes = fit.OfEachSystem();
        double[] hazards = SystemFrailty.Hazards(fit);
        SystemState[] states = [.. fit.Records.Tracks.Select((track, index) => new SystemState(
            processes[index],
            track.WearAt(processes[index].Restoration, fleet.ByName[index].End),
            track.Failures,
            hazards[index]))];
        var (total, means) = ProcessForecast.Of(states, period, "forecastPeriod", options.Inference.Seed, work);
        var byName = fleet.ByName.Zip(means).ToDictionary();
        return study with
        {
            Forecast = total,
            SystemForecasts = [.. fleet.Systems.Select(system => new SystemForecast(system.Name, byName[system]))],
        };
    }
}
