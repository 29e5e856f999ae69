using Google.Protobuf;
using Reliability.Server.Limits;
using Reliability.V1;

namespace Reliability.Server.Tests.Repairable;

/// <summary>Systems of which less is known than the age at each failure: only counts, or that none came.</summary>
public class SparseRecordTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static readonly ReplacementProblem Problem = new() { Costs = new() { Repair = 1, PlannedReplacement = 2 } };

    [Fact]
    public async Task Counts_in_periods_give_a_study_and_its_report()
    {
        var result = await Study(new() { Systems = { Counted(19, 13, 11, 10, 9) }, Problem = Problem });
        Close.Relative(0.72937715, result.Repairable.Fit.Models[0].Beta.Value, 1e-6);
        string text = await server.Client.ReportAsync(result);
        Assert.StartsWith("Do not replace", text);
        Assert.Contains("62 failures, with counts for 5 periods", text);
        Assert.Contains("Dots are the record", await server.Client.ReportAsync(result, ReportFormat.Html));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(500, false)]
    public void Many_periods_make_a_call_large(int periods, bool isSmall)
    {
        var request = new FitPowerLawRequest { Systems = { Counted(new int[periods]) } };
        var census = new RequestCensus(new(request.ToByteArray()), FitPowerLawRequest.Descriptor, new());
        Assert.Equal((periods + 1, isSmall), (census.Records, census.IsSmall));
    }

    [Fact]
    public async Task Bad_counts_are_refused_by_their_field()
    {
        Task Refused(string field, Action<SystemHistory> spoil)
        {
            var system = Counted(1, 2, 3);
            spoil(system);
            string path = $"systems[0].period_counts{field}";
            return RunningServer.Refusal(path, () => Study(new() { Systems = { system } }));
        }

        await Refused("", system => system.FailureAges.Add(5));
        await Refused("", system => system.Windows.Add(new ObservationWindow { End = 5 }));
        await Refused("", system => system.PeriodCounts[0].Count = 100_000_000);
        await Refused("[1].count", system => system.PeriodCounts[1].Count = -1);
        await Refused("[1].upper", system => system.PeriodCounts[1].Upper = 500);
        await Refused("[2].lower", system => system.PeriodCounts[2].Lower = 999);
    }

    [Theory]
    [InlineData(FleetModel.Separate, false, "Wearing out: A and B. No verdict for C and D, which never failed.")]
    [InlineData(FleetModel.Separate, true, "No verdict for C and D, which never failed.")]
    [InlineData(FleetModel.CommonShape, false, "No verdict for C and D, which never failed.")]
    [InlineData(FleetModel.Identical, true, "on the fleet as a whole: C and D never failed.")]
    public async Task A_system_that_never_failed_is_not_said_to_wear_out(FleetModel model, bool costs, string words)
    {
        static SystemHistory Watched(string name, params double[] ages) =>
            new() { Name = name, FailureAges = { ages }, Windows = { new ObservationWindow { End = 1000 } } };

        var result = await Study(new()
        {
            Systems =
            {
                Watched("A", 500, 700, 790, 850, 910, 950, 990),
                Watched("B", 560, 680, 810, 870, 900, 960, 980),
                Watched("C"),
                Watched("D"),
            },
            FleetModel = model,
            Problem = costs ? Problem : null,
        });
        string text = await server.Client.ReportAsync(result);
        Assert.Contains(words, text);
        Assert.DoesNotMatch("replace (C|D|the other|Fleet|2 systems)", text);
        var last = result.Repairable.Fit.Models[^1];
        Assert.Equal((model != FleetModel.Identical, "D"), (last.Borrowed, last.Systems[^1]));
    }

    private static SystemHistory Counted(params int[] counts) => new()
    {
        PeriodCounts =
        {
            counts.Select((count, at) => new PeriodCount { Lower = 500 * at, Upper = 500 * (at + 1), Count = count }),
        },
    };

    private async Task<StudyResult> Study(AnalyzeRepairableRequest request)
    {
        request.IncludeCharts = true;
        var response = await server.Client.Studies.AnalyzeRepairableAsync(request);
        return new() { Study = new() { Repairable = request }, Repairable = response };
    }
}
