using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>
/// Puts the failure modes of a part into words: each one's fit, and what designing it out would gain.
/// </summary>
internal static class LifeModesView
{
    public static IEnumerable<Block> Of(AnalyzeLifeResponse study, TimeUnit unit)
    {
        var modes = study.Fit.Modes;
        if (modes.Count == 0)
        {
            yield break;
        }

        yield return new Heading("Failure modes, each fitted with the others' failures as suspensions");
        yield return new TextTable(
            ["Mode", "Failures", "Family", "Hazard", "Test's p", "Share in the end"],
            [.. modes.Select(mode => new[]
            {
                mode.Name,
                Count(mode.Failures),
                LifeWords.Name(mode.Fit.Family),
                LifeWords.Trend(mode.Fit.Fit.HazardTrend),
                TestView.PValue(
                    mode.Fit.Tests.Append(mode.Fit.BandTest).FirstOrDefault(test => test?.Outcome is not null)),
                Percent(mode.Share),
            })]).WithoutEmptyColumns();
        yield return LifeWords.Estimates(
            from mode in modes
            from parameter in mode.Fit.Fit.Parameters
            select ($"{mode.Name}: {LifeWords.Label(parameter.Name, mode.Fit.Family, unit)}", parameter.Estimate));
        if (modes.Count == 1)
        {
            yield break;
        }

        yield return new Heading("If one mode were designed out");
        yield return new TextTable(
            ["Without", $"B10 life ({unit.Plural})", "Mean life", "Replace at", $"Cost {unit.Each}", "Availability",
                "Saves"],
            [.. modes.Select(mode => Without(mode, study.ModeRemovals.FirstOrDefault(each => each.Mode == mode.Name)))])
            .WithoutEmptyColumns();
        yield return new Paragraph("The modes are taken to be independent, which the records cannot show.");
    }

    private static string[] Without(ModeFit mode, ModeRemoval? removal) =>
    [
        mode.Name,
        mode.HasB10Without ? Precise(mode.B10Without) : None,
        mode.HasMeanWithout ? Precise(mode.MeanWithout) : None,
        removal is null ? None : removal.Best.HasAge ? Precise(removal.Best.Age) : "none",
        removal is { Best.HasCostRate: true } ? Precise(removal.Best.CostRate) : None,
        removal is { Best.HasAvailability: true } ? Availability(removal.Best.Availability) : None,
        removal is { HasSavingShare: true } ? Percent(removal.SavingShare) : None,
    ];
}
