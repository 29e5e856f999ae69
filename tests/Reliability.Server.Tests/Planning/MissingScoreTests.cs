using Reliability.V1;

namespace Reliability.Server.Tests.Planning;

public class MissingScoreTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static readonly FailureMode[] WithoutDetection =
        [Mode("Pump", 6, 7, 0), Mode("Burner", 9, 3, 0), Mode("Probe", 8, 5, 0), Mode("Valve", 0, 2, 0)];

    private static readonly FailureMode[] PartlyScored =
        [Mode("Burner", 9, 3, 0), Mode("Pump", 6, 7, 3), Mode("Probe", 8, 0, 0), Mode("Valve", 10, 2, 8)];

    [Fact]
    public async Task A_sheet_without_detection_is_ranked_by_criticality_and_has_no_rpn()
    {
        var result = await Rank(WithoutDetection);
        var modes = result.FailureModes.FailureModes;
        Assert.Equal([(42, 1), (40, 2), (27, 3), (0, 0)], modes.Select(each => (each.Criticality, each.Rank)));
        Assert.All(modes, each => Assert.Equal(0, each.Rpn));
        Close.Relative(82.0 / 109, modes[1].CumulativeShare);
        Assert.Equal("RANKED_BY_CRITICALITY", result.FailureModes.Notices[0].Code);
        Assert.StartsWith("Start with Pump, at criticality 42", await server.Client.ReportAsync(result));
        Assert.Contains("Highest criticality", await server.Client.ReportAsync(result, ReportFormat.Html));
    }

    [Fact]
    public async Task Unscored_modes_are_listed_apart_with_no_invented_score()
    {
        var result = await Rank(PartlyScored);
        var modes = result.FailureModes.FailureModes;
        FailureMode[] expected = [PartlyScored[3], PartlyScored[1], PartlyScored[0], PartlyScored[2]];
        Assert.Equal(expected, modes.Select(each => each.Mode));
        Assert.Equal([true, true, false, false], modes.Select(each => each.HasRankedBy));
        Assert.Contains("Do not let \"Burner\" wait", result.FailureModes.Notices[0].Message);
        Assert.Matches(@"Unscored .* Burner 9 x 3 x \? .* Probe 8 x \? x \?", await server.Client.ReportAsync(result));
        Assert.Contains("Burner,,,9,3,,,,", await server.Client.ReportAsync(result, ReportFormat.Csv));
        Assert.Contains("have no bar", await server.Client.ReportAsync(result, ReportFormat.Html));
    }

    [Fact]
    public async Task A_sheet_with_no_scores_still_gives_its_tasks()
    {
        var result = await Rank([Mode("Pump", 0, 0, 0)]);
        Assert.StartsWith("No failure mode can be ranked", await server.Client.ReportAsync(result));
        Assert.DoesNotContain("Highest", await server.Client.ReportAsync(result, ReportFormat.Html));
    }

    [Theory]
    [InlineData(true, "Valve Pump Burner Probe", "RPN .* 160 .* 126 .* unscored .* unscored")]
    [InlineData(false, "Pump Probe Burner Valve", "Criticality .* 42 .* 40 .* 27 .* unscored")]
    public async Task A_plan_follows_the_same_ranking(bool hasRpn, string order, string table)
    {
        var request = new PlanMaintenanceRequest { FailureModes = { hasRpn ? PartlyScored : WithoutDetection } };
        var plan = await server.Client.Studies.PlanMaintenanceAsync(request);
        Assert.Equal(order.Split(), plan.Components.Select(each => each.Component));
        Assert.False(plan.Components[^1].Tasks[0].HasRpn);
        var result = new StudyResult { Study = new() { Plan = request }, Plan = plan };
        Assert.Matches(table, await server.Client.ReportAsync(result));
    }

    [Fact]
    public async Task A_score_is_either_given_or_named_as_missing()
    {
        var (both, neither, unknown) = (Mode("A", 1, 1, 0), Mode("A", 1, 1, 0), Mode("A", 1, 1, 1));
        both.Detection = 4;
        neither.MissingScores.Clear();
        unknown.MissingScores.Add(RiskScore.Unspecified);
        await RunningServer.Refusal("failure_modes[0].missing_scores[0]", () => Rank([both]));
        await RunningServer.Refusal("failure_modes[0].detection", () => Rank([neither]));
        await RunningServer.Refusal("failure_modes[0].missing_scores[0]", () => Rank([unknown]));
    }

    private static FailureMode Mode(string component, params int[] scores) => new()
    {
        Component = component,
        Severity = scores[0],
        Occurrence = scores[1],
        Detection = scores[2],
        MissingScores = { Enumerable.Range(0, 3).Where(at => scores[at] == 0).Select(at => (RiskScore)(at + 1)) },
    };

    private async Task<StudyResult> Rank(FailureMode[] modes)
    {
        var request = new AnalyzeFailureModesRequest { FailureModes = { modes } };
        var response = await server.Client.Planning.AnalyzeFailureModesAsync(request);
        return new() { Study = new() { FailureModes = request }, FailureModes = response };
    }
}
