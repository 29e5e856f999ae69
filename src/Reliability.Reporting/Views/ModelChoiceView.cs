using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>The models that a study tried, what each would advise, and the tests between them.</summary>
internal static class ModelChoiceView
{
    public static IEnumerable<Block> Of(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        if (study.ModelChoice is not { } choice)
        {
            yield break;
        }

        var details = ProcessView.ModelOf(study)?.Details;
        var all = choice.Candidates.Select(each => (Name: each.Name + (each.IsChosen ? " *" : ""), Model: each))
            .Concat(choice.Rivals.Select(each => (Name: RivalName(each.Process), Model: each))).ToList();
        var fitted = all.FindAll(each => each.Model.NoAnswer is null);
        bool countsDiffer = fitted.DistinctBy(each => each.Model.Failures).Count() > 1;
        if (all.Count > 1)
        {
            yield return new Heading("Models compared");
            string[] sentences =
            [
                details is null ? choice.Reason : "",
                "The chosen one is marked *.",
                fitted.Exists(each => each.Model.Recommended is not null)
                    ? "The last column is what the best policy above would cost over each model's own, were it true."
                    : "",
                .. all.Except(fitted).Select(each => $"{each.Model.Name}: {each.Model.NoAnswer.Message}"),
            ];
            yield return new Paragraph(string.Join(' ', sentences.Where(sentence => sentence.Length > 0)));
        }

        if (fitted.Count > 1)
        {
            yield return new TextTable(
                ["Model", "Log-lik.", "Failures", "T", "N", $"Cost {unit.Each}", "Availability", "Extra"],
                fitted.ConvertAll(each => Row(each.Name, each.Model, countsDiffer))).WithoutEmptyColumns();
        }

        if (Tests(choice.Tests, details).ToList() is { Count: > 0 } tests)
        {
            yield return new Heading("Tests between models");
            yield return TestView.Table(tests);
        }
    }

    private static string RivalName(RepairProcess process) =>
        process.HasQ ? $"Its other maximum, at q = {Round(process.Q)}" : "Its other maximum";

    private static string[] Row(string name, ModelCandidate model, bool withCount) =>
    [
        name,
        Precise(model.LogLikelihood),
        withCount ? Count(model.Failures) : None,
        model.Best is null ? None : model.Best.HasAge ? Round(model.Best.Age) : "none",
        model.Best is null ? None : model.Best.HasFailureLimit ? Count(model.Best.FailureLimit) : "none",
        model.Best is { CostRate: > 0 } ? Precise(model.Best.CostRate) : None,
        model.Best is { HasAvailability: true } ? Availability(model.Best.Availability) : None,
        model.HasRegret ? Percent(model.Regret) : model.Recommended is null ? None : "any",
    ];

    private static IEnumerable<(TestResult, string, string)> Tests(ModelTests tests, FittedProcess? details)
    {
        (TestResult? Test, string IfRejected, string Otherwise)[] rows =
        [
            (tests.MinimalRepair, "repairs take back wear", "not rejected"),
            (tests.PerfectRepair, "repairs leave wear", "not rejected"),
            (tests.PowerLaw, "a bathtub fits better", "no bathtub shown"),
            (tests.ConstantRate, "the rate changes with age", "no change shown"),
            (tests.NoOverhaulEffect, "overhauls take back wear", "no effect shown"),
            (tests.PerfectOverhaul, "overhauls leave wear", "not rejected"),
            (tests.NoFrailty, "the systems differ", "no difference shown"),
            .. details?.Factors.Select(factor => (factor.Test, "it has an effect", "no effect shown")) ?? [],
            (tests.GoodnessOfFit, "the model is rejected", "the model is not rejected"),
        ];
        return rows.Where(row => row.Test is not null).Select(row => (row.Test!, row.IfRejected, row.Otherwise));
    }
}
