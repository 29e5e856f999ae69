namespace Reliability.Core.Lifetimes;

/// <summary>The line on a probability plot of one mode, risk or population, as if it were the only one.</summary>
internal sealed record PlotPart(string Name, Curve Line)
{
    public static PlotPart[] Of(LifeDistribution fitted, ProbabilityPaper paper, double[] ages) =>
    [
        .. PartsOf(fitted)
            .Select(part => new PlotPart(part.Name, Curve.Of(ages, age => paper.HeightOf(part.Life, age)))),
    ];

    private static IEnumerable<(string Name, LifeDistribution Life)> PartsOf(LifeDistribution life) => life switch
    {
        ModesLife { Names.Count: > 1 } modes => modes.Names.Zip(modes.Risks),
        WeibullCompetingLife risks => [("Risk 1", risks.First), ("Risk 2", risks.Second)],
        WeibullMixtureLife mixture => [("Population 1", mixture.First), ("Population 2", mixture.Second)],
        _ => [],
    };
}
