using Reliability.V1;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>Valid studies of lives whose records must agree with each other, which chance would never make.</summary>
internal static class LifeStarts
{
    /// <returns>Null in the rounds that start from a random request.</returns>
    public static AnalyzeLifeRequest? Study(int round)
    {
        var random = new Random(round);
        LifeRecord Record(int row)
        {
            double age = row % 3 == 0 ? 20 + (200 * random.NextDouble()) : 600 + (300 * random.NextDouble());
            LifeRecord record = row % 8 == 7 ? new() { SuspensionAge = age, TakenOut = row == 7 }
                : row == 1 && round % 8 > 3 ? new() { FailureInterval = new() { Lower = age, Upper = 1.2 * age } }
                : new() { FailureAge = age };
            record.Mode = round % 4 == 1 && !record.HasSuspensionAge ? row % 3 == 0 ? "early" : "late" : "";
            record.Factors.Add(round % 4 == 2 ? [new() { Factor = "load", Number = random.NextDouble() }] : []);
            return record;
        }

        return round % 4 == 0 ? null : new()
        {
            Records = { Enumerable.Range(0, 24).Select(Record) },
            FitOptions = new() { Family = round % 4 == 3 ? Rich[round / 4 % Rich.Length] : LifeFamily.Weibull },
            Problem = new() { Costs = new() { PlannedReplacement = 1, FailureReplacement = 8 } },
            Inference = new() { Simulations = 99 },
            Forecast = round % 3 == 2 ? new() { Span = 500 } : null,
            IncludeCharts = true,
        };
    }

    private static LifeFamily[] Rich =>
        [LifeFamily.WeibullMixture, LifeFamily.WeibullCompeting, LifeFamily.Weibull3, LifeFamily.WeibullLimited];
}
