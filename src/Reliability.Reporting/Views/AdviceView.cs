using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>The opening of a study: its advice, the textbook answer, and the models that were weighed.</summary>
internal static class AdviceView
{
    private const string TextbookHeading = "Under the one fitted model";

    private const int MostInLead = 3;
    private const int MostListed = 30;
    private const int MostNamed = 2;

    /// <param name="caveat">A sentence for the lead, with a space before it. It may be empty.</param>
    /// <param name="textbook">The fitted model's own account, which starts with its lead.</param>
    public static IEnumerable<Block> Before(
        IEnumerable<Block> textbook, IList<Advice> all, AdviceWords words, string caveat)
    {
        if (AdviceWords.IsWeighed(all))
        {
            yield return new Lead(Summary(all, words) + caveat);
            textbook = AfterLead([.. textbook], all, words);
        }

        foreach (var block in textbook)
        {
            yield return block;
        }
    }

    /// <summary>The advice that stands for several: that for the most systems, and then the costliest.</summary>
    public static Advice Main(IEnumerable<Advice> all) => all.MaxBy(each => (each.Systems.Count, each.Best.CostRate))!;

    public static string Names(Advice advice) => advice.Systems.Count <= MostNamed + 1
        ? PlanWords.List(advice.Systems)
        : $"{string.Join(", ", advice.Systems.Take(MostNamed))} and {Count(advice.Systems.Count - MostNamed)} more";

    /// <summary>How many systems have each verdict.</summary>
    public static string Verdicts(IEnumerable<Advice> all) => string.Join(", ", all
        .GroupBy(each => each.Certainty.Verdict, (verdict, own) => (verdict, Count: own.Sum(one => one.Systems.Count)))
        .OrderByDescending(each => each.Count)
        .Select(each => $"{RecommendationView.Word(each.verdict)} for {Count(each.Count, "system")}"));

    private static Block[] AfterLead(List<Block> own, IList<Advice> all, AdviceWords words)
    {
        var main = Main(all);
        string notices = string.Join(' ', all.SelectMany(each => each.Notices).Select(each => each.Message).Distinct());
        string remedies = string.Join(
            ' ', all.SelectMany(each => each.Remedies).DistinctBy(each => each.Code).Select(each => each.Message));
        var title = own.ElementAtOrDefault(1) as Heading;
        var doubted = all.Prepend(main).FirstOrDefault(each => each.Certainty.Verdict == Verdict.Tentative);
        string figures = string.Join(' ', words.Figures(main));

        // One model's certainty must not outshine a doubt that all of them together leave.
        string alone = ((Lead)own[0]).Text;
        alone = doubted is null ? alone : alone.Replace("Firm: replace", "It would replace", StringComparison.Ordinal);
        string[] paragraphs =
        [
            all.Count == 1 ? figures : $"For {Names(main)}: {main.Certainty.Reason} {figures}",
            doubted is null || doubted == main ? "" : $"Tentative for {Names(doubted)}: {doubted.Certainty.Reason}",
            remedies is "" ? "" : $"What would settle it: {remedies}",
            notices,
            $"The textbook answer takes the one fitted model as true. {alone}",
        ];
        return
        [
            .. paragraphs.Where(text => text is not "").Select(text => new Paragraph(text)),
            .. all.Count > 1 ? EachSystem(all, words) : [],
            .. Models(main, all.Count > 1 ? $", for {Names(main)}" : "", words),
            new Heading(TextbookHeading + (title is null ? "" : $". {title.Text}"), true),
            .. own.Skip(title is null ? 1 : 2),
        ];
    }

    private static string Summary(IList<Advice> all, AdviceWords words)
    {
        if (all is [var only])
        {
            return $"{words.Sentence(only, only.Systems.Count > 0 ? Names(only) + " " : "")} {only.Certainty.Reason}";
        }

        if (all.Count <= MostInLead)
        {
            return string.Join(' ', all.Select(each => words.Sentence(each, Names(each) + " ")));
        }

        var aged = all.Where(each => each is { HasRoundAge: true, OverhaulPlan: null })
            .OrderBy(each => each.RoundAge).ToList();
        string ages = aged.Count == 0
            ? ""
            : $", with replacement ages from about {words.Age(aged[0])} to {words.Age(aged[^1])}";
        return $"The systems differ, so each has its own advice{ages}: {Verdicts(all)}.";
    }

    private static Block[] EachSystem(IList<Advice> all, AdviceWords words)
    {
        bool areFew = all.Sum(each => each.Systems.Count) <= MostListed;
        var rows = all.SelectMany(each => (areFew ? each.Systems : (IEnumerable<string>)[Names(each)]).Select(
            name => new[]
            {
                name,
                words.Brief(each.Best, each.OverhaulPlan, each.RoundAge),
                AdviceWords.Advised(each) is { CostRate: > 0 and var cost } ? Rough(cost) : None,
                AdviceWords.Advised(each) is { HasAvailability: true } own ? Availability(own.Availability) : None,
                RecommendationView.Word(each.Certainty.Verdict),
            }));
        return
        [
            new Heading("Advice for each system"),
            new TextTable(["System", "Replace", $"Cost {words.Unit.Each}", "Availability", "Verdict"], [.. rows])
                .WithoutEmptyColumns(),
        ];
    }

    private static Block[] Models(Advice advice, string subject, AdviceWords words) =>
    [
        new Heading($"What the records could mean{subject}", true),
        new TextTable(
            ["Model", "Weight", "It would replace", "The advice loses"],
            [.. advice.Models.Select(model => new[]
            {
                AdviceWords.Title(model),
                AdviceWords.Weight(model.Weight),
                words.Brief(
                    model.Best, model.OverhaulPlan, Digits(model.OverhaulPlan?.OverhaulInterval ?? model.Best.Age, 2)),
                AdviceWords.Weight(model.Regret) + (model.Regret > 0.9 ? " or more" : ""),
            })]),
    ];
}
