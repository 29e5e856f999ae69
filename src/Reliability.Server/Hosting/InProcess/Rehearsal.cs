using Reliability.Core;
using Reliability.Core.Numerics;
using Reliability.Reporting;
using Reliability.Server.Mapping;
using Reliability.V1;

namespace Reliability.Server.Hosting.InProcess;

/// <summary>
/// Loading a study's code takes a new process far longer than running it. These run a tiny study on another core, and
/// throw its answer away, while the program parses its options and reads its files.
/// </summary>
internal static class Rehearsal
{
    public static Task<RenderReportResponse> OfSystems() => Start(() =>
    {
        var request = new AnalyzeRepairableRequest
        {
            Systems = { Wearing("A", seed: 1), Wearing("B", seed: 2) },
            Problem = new() { Costs = new() { Repair = 2, PlannedReplacement = 1 } },
            Inference = Brief(),
            IncludeCharts = true,
        };
        return new() { Study = new() { Repairable = request }, Repairable = WholeStudies.Run(request, Work.Unlimited) };
    });

    public static Task<RenderReportResponse> OfParts() => Start(() =>
    {
        var request = new AnalyzeLifeRequest
        {
            Records = { new LifeRecord { SuspensionAge = 4 } },
            Problem = new() { Costs = new() { PlannedReplacement = 1, FailureReplacement = 5 } },
            Inference = Brief(),
            IncludeCharts = true,
        };
        foreach (double age in (double[])[3, 5, 6, 8, 9])
        {
            request.Records.Add(new LifeRecord { FailureAge = age });
        }

        return new() { Study = new() { Life = request }, Life = WholeStudies.Run(request, default) };
    });

    // Enough failures to leave few shapes plausible, since the advice makes and keeps a table for each.
    private static SystemHistory Wearing(string name, ulong seed)
    {
        var (system, random, hazard) = (new SystemHistory { Name = name }, new SeededRandom(seed), 0.0);
        while (system.FailureAges.Count < 30)
        {
            system.FailureAges.Add(Math.Pow(hazard += random.NextExponential(), 1 / 1.5));
        }

        return system;
    }

    private static InferenceOptions Brief() => new() { Simulations = 99 };

    private static Task<RenderReportResponse> Start(Func<StudyResult> study) => Task.Run(() =>
    {
        var answer = new Answer { Results = { study() } };
        return Reporter.RenderAsync(new() { Answer = answer, Format = ReportFormat.Text }, default, default);
    });
}
