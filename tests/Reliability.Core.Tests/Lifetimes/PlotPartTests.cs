using Reliability.Core.Lifetimes;

namespace Reliability.Core.Tests.Lifetimes;

public class PlotPartTests
{
    // On Weibull paper a population is the line shape · ln(age / scale).
    [Fact]
    public void Each_population_of_a_mixture_is_its_own_straight_line()
    {
        var mixture = new WeibullMixtureLife(0.2, 0.8, 50, 4, 900);
        double[] ages = [10, 200, 1500];
        var parts = PlotPart.Of(mixture, ProbabilityPaper.Of(WeibullMixtureLife.Form, mixture), ages);
        Assert.Equal(2, parts.Length);
        foreach (var (index, age) in ages.Index())
        {
            Close.Relative(0.8 * Math.Log(age / 50), parts[0].Line.Values[index]);
            Close.Relative(4 * Math.Log(age / 900), parts[1].Line.Values[index]);
        }
    }
}
