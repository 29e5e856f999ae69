using Reliability.Core.Rcm;

namespace Reliability.Core.Tests.Rcm;

public sealed class FailureModeTests
{
    // The answers, in order: evident, safety, outage, age-related, the three applicable tasks, effective. ? is no answer.
    [Theory]
    [InlineData("YYYYYYYY", FailureCategory.A, TaskKind.TimeDirected)]
    [InlineData("YNYYYN??", FailureCategory.B, TaskKind.TimeDirected)]
    [InlineData("YNNNYY?Y", FailureCategory.C, TaskKind.ConditionDirected)]
    [InlineData("NY?YNYYY", FailureCategory.DA, TaskKind.ConditionDirected)]
    [InlineData("NNYNNNYY", FailureCategory.DB, TaskKind.FailureFinding)]
    [InlineData("NNNNNNNY", FailureCategory.DC, TaskKind.RunToFailure)]
    [InlineData("YNYNNNYY", FailureCategory.B, TaskKind.RunToFailure)]
    [InlineData("YNYN?N??", FailureCategory.B, TaskKind.RunToFailure)]
    [InlineData("YYNNNN?Y", FailureCategory.A, TaskKind.Redesign)]
    [InlineData("YYNYYYYN", FailureCategory.A, TaskKind.Redesign)]
    [InlineData("YNYYYYYN", FailureCategory.B, TaskKind.RunToFailure)]
    [InlineData("YNYY?Y?Y", FailureCategory.B, TaskKind.ConditionDirected)]
    [InlineData("NNYNNN?Y", FailureCategory.DB, null)]
    [InlineData("Y?YNNNNY", null, null)]
    [InlineData("????????", null, null)]
    public void The_answers_lead_to_a_category_and_a_task(string answers, FailureCategory? category, TaskKind? task)
    {
        var ranked = FailureModeAnalysis.Of([Modes.Answered("Pump", answers)]).FailureModes[0];
        Assert.Equal((category, task), (ranked.Category, ranked.Task));
    }

    [Fact]
    public void No_missing_answer_leads_to_running_a_threat_to_safety_to_failure()
    {
        for (int code = 0; code < 6561; code++)
        {
            string answers = string.Concat(Enumerable.Range(0, 8).Select(digit => "YN?"[code / (int)Math.Pow(3, digit) % 3]));
            var ranked = FailureModeAnalysis.Of([Modes.Answered("Pump", answers)]).FailureModes[0];
            Assert.True(ranked.Task != TaskKind.RunToFailure || answers[1] == 'N', answers);
            Assert.Matches(@"^[A-Z].* [a-z-]+\.$", ranked.Reason);
        }
    }

    [Fact]
    public void An_undecided_task_names_the_answer_that_it_needs() => Assert.Equal(
        "Choosing a task needs a yes or no for failure-finding applicable.", FailureModeAnalysis.Of([Modes.Answered("Pump", "NNYNNN?Y")]).FailureModes[0].Reason);

    [Fact]
    public void Equal_risks_share_a_rank_and_the_more_severe_comes_first()
    {
        var analysis = FailureModeAnalysis.Of([new("Low", "", 10, 1, 2), new("Mild", "", 2, 5, 4), new("Severe", "", 8, 5, 1), new("Top", "", 5, 5, 4)]);
        Assert.Equal(
            [("Top", 100, 1, 0.5), ("Severe", 40, 2, 0.7), ("Mild", 40, 2, 0.9), ("Low", 20, 4, 1)],
            analysis.FailureModes.Select(each => (each.Mode.Component, each.Rpn, each.Rank, each.CumulativeShare)));
        Assert.Contains("\"Low\"", analysis.Notices.Single(notice => notice.Code == "GRAVE_BUT_LOW_RPN").Message);
    }

    [Fact]
    public void Pareto_adds_up_each_name_and_ranks_each_measure_by_itself()
    {
        var pareto = ParetoAnalysis.Of([new("Belt", 3, 1), new("Motor", 1, 8, 500), new(" belt", 2, 1), new("Seal", 3), new("Fuse")]);
        Assert.Equal(
            [new("Belt", 5, 0.5, 0.5, true), new("Seal", 3, 0.3, 0.8, true), new("Motor", 1, 0.1, 0.9, false), new ParetoEntry("Fuse", 1, 0.1, 1, false)], pareto.ByCount);
        Assert.Equal([new("Motor", 8, 0.8, 0.8, true), new ParetoEntry("Belt", 2, 0.2, 1, false)], pareto.ByDowntime);
        Assert.Equal("Motor", Assert.Single(pareto.ByCost).Name);
        Assert.Equal("MEASURE_INCOMPLETE", Assert.Single(pareto.Notices).Code);
    }
}
