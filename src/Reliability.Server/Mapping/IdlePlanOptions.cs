using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Server.Mapping;

/// <summary>Finds an option of a plan that bears only on a list which is not given.</summary>
internal static class IdlePlanOptions
{
    private const string Code = "SETTING_HAS_NO_USE";

    /// <summary>For a plan of files, which is refused.</summary>
    public static Remark? Refusal(PlanMaintenanceRequest plan, InputFiles files) =>
        First(plan, files.Log is not null, files.Parts is not null, files.Fmea is not null) is var (option, file)
            ? Import.Remarks.Of(Code, $"`{option}` has no use without `files.{file}`.", null)
            : null;

    /// <summary>For a plan of records, which release 1.0.0 answered with such options too.</summary>
    public static Notice[] Notices(PlanMaintenanceRequest plan)
    {
        if (First(plan, plan.Histories.Count > 0, plan.Parts.Count > 0, plan.FailureModes.Count > 0)
            is not var (option, file))
        {
            return [];
        }

        string list = file switch { "log" => "histories", "fmea" => "failure_modes", _ => file };
        return [new() { Code = Code, Message = $"{option} has no use without {list}." }];
    }

    private static (string Option, string File)? First(
        PlanMaintenanceRequest plan, bool hasLog, bool hasParts, bool hasFmea)
    {
        // A budget is simulated, also from a parts list alone.
        bool hasBudget = hasParts && plan.ScheduleOptions is { HasYears: true };
        string? OfLog() => GivenFields.First(plan.FitOptions, "fit_options.")
            ?? GivenFields.First(hasBudget ? WithoutSeed(plan.Inference) : plan.Inference, "inference.")
            ?? (plan.SkipAdvice ? "skip_advice" : null)
            ?? (plan.HasDecisionConfidence && !hasBudget ? "decision_confidence" : null);
        string? OfEither() => (plan.HasTargetReliability ? "target_reliability" : null)
            ?? GivenFields.First(WithoutStart(plan.ScheduleOptions), "schedule_options.")
            ?? GivenFields.First(plan.StockOptions, "stock_options.");

        return !hasLog && OfLog() is { } ofLog ? (ofLog, "log")
            : !hasLog && !hasParts && OfEither() is { } ofEither ? (ofEither, "parts")
            : !hasParts && plan.HasInspectionPeriodDays ? ("inspection_period_days", "parts")
            : !hasFmea && plan.HasAllowedUnavailability ? ("allowed_unavailability", "fmea")
            : null;
    }

    private static InferenceOptions? WithoutSeed(InferenceOptions? options)
    {
        var rest = options?.Clone();
        rest?.ClearSeed();
        return rest;
    }

    // Even a plan without tasks has a calendar.
    private static ScheduleOptions? WithoutStart(ScheduleOptions? options)
    {
        var rest = options?.Clone();
        rest?.ClearStartDate();
        return rest;
    }
}
