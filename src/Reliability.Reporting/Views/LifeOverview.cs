using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>The opening of a study of several components: a line for each.</summary>
internal static class LifeOverview
{
    public static IEnumerable<Block> Of(IReadOnlyList<AnalyzeFleetResponse> answers, TimeUnit unit, bool repairs, bool detailsFollow)
    {
        var studies = answers.Select(answer => answer.Life).Where(study => study?.Chosen() is not null).ToList();
        var target = studies.Select(study => study.Alternatives?.Target).FirstOrDefault(each => each is not null);
        bool decided = studies.Exists(study => study.Best is not null);
        int replaced = studies.Count(study => Leading(study).Best is { HasAge: true });
        int firm = studies.Count(study => Leading(study).Certainty?.Verdict == Verdict.Firm);
        int open = studies.Count(
            study => Leading(study) is { Best.HasAge: false, Certainty.Verdict: Verdict.Tentative });
        string all = Count(answers.Count, "component");
        yield return new Lead(
            (!decided ? $"{(repairs ? "Repair times" : "Lives")} are fitted for {Count(studies.Count)} of {all}."
            : replaced == 0 ? $"Preventive replacement pays for none of the {all}."
            : $"Preventive replacement pays for {Count(replaced)} of {all}: firm for {Count(firm)}, tentative for {Count(replaced - firm)}.")
            + (open > 0 ? $" For {Count(open)} it is too soon to rule it out." : "")
            + $" Times are in {unit.Plural}.");
        yield return new TextTable(
            ["Component", repairs ? "Repairs" : "Failures", "Family", repairs ? "MTTR" : "MTTF", decided ? "Replace at" : $"{LifePolicyView.Share(target?.Reliability ?? 0)} reach", decided ? "Verdict" : "Wear-out"],
            [.. answers.Select(answer => Row(answer.Id, answer.Life, repairs))]).WithoutEmptyColumns();
        if (!detailsFollow)
        {
            yield return new Hint("For the evidence on one component, add `only` and its name.");
        }
    }

    private static string[] Row(string name, AnalyzeLifeResponse? study, bool repairs)
    {
        if (study is null)
        {
            return [name, None, "error", None, None, None];
        }

        string failures = Count(study.Fit.Summary.Failures);
        if (study.Chosen() is null)
        {
            return [name, failures, "no fit", Mean(study, repairs), None, None];
        }

        var advice = Leading(study);
        string age = advice.HasRoundAge ? Given(advice.RoundAge)
            : advice.Best is { } best ? best.HasAge ? Precise(best.Age) : "none"
            : study.Alternatives?.Target is { } target ? Precise(target.Age.Value)
            : None;
        string verdict = advice.Certainty?.Verdict switch
        {
            Verdict.Firm => "firm",
            Verdict.Tentative => "tentative",
            Verdict.DoNotReplace => "run to failure",
            _ => study.Alternatives is null ? None : study.ShowsWearOut ? "shown" : "not shown",
        };
        return [name, failures, LifeWords.Name(study.Fit.Choice.Family), Mean(study, repairs), age, verdict];
    }

    private static Advice Leading(AnalyzeLifeResponse study) =>
        study.Advice.FirstOrDefault() ?? new() { Best = study.Best, Certainty = study.Certainty };

    private static string Mean(AnalyzeLifeResponse study, bool repairs) =>
        repairs && study.SampleMean() is { } average ? Precise(average)
        : study.Chosen()?.Mean is { } fitted ? Precise(fitted.Value) + (repairs ? " (fitted)" : "")
        : None;
}
