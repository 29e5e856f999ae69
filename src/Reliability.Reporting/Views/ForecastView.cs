using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

internal static class ForecastView
{
    private const int MostRows = 10;

    public static IEnumerable<Block> Of(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        if (study.Forecast is not { } forecast)
        {
            yield break;
        }

        yield return new Heading($"Forecast for the next {Given(forecast.Period)} {unit.Plural}, with repairs only");
        yield return new Paragraph(
            $"Expect {Round(forecast.ExpectedFailures)} failures in all. If the fit is right, the chance of at least one is {Percent(forecast.ProbabilityOfAny)}, "
            + $"and there is a 95% chance of no more than {Count(forecast.UpperCount)}.");
        var likely = forecast.Probabilities.Select((chance, index) => (Count: forecast.FirstCount + index, Chance: chance)).Where(row => row.Chance >= 0.005).ToList();
        if (likely.Count is > 0 and <= MostRows)
        {
            yield return new TextTable(["Failures", "Chance"], [.. likely.Select(row => new[] { Count(row.Count), Percent(row.Chance) })]);
        }

        if (study.SystemForecasts.Count > 1)
        {
            yield return new TextTable(
                [study.SystemForecasts.Count > MostRows ? "Systems with the most" : "System", "Expected failures"],
                [.. study.SystemForecasts.OrderByDescending(each => each.ExpectedFailures).Take(MostRows).Select(each => new[] { each.System, Round(each.ExpectedFailures) })]);
        }
    }
}
