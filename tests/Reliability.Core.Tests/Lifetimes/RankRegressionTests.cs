using Reliability.Core.Lifetimes;
using static Reliability.Core.Lifetimes.LifeRecord;

namespace Reliability.Core.Tests.Lifetimes;

public class RankRegressionTests
{
    // Johnson's ranks by hand, and the lines from SciPy.
    [Theory]
    [InlineData(LifeFitMethod.RankRegression, 1.3814723301196294, 56.1273156432964)]
    [InlineData(LifeFitMethod.RankRegressionXOnY, 1.4574186294234621, 54.139183172151306)]
    public void Suspensions_shift_the_ranks(LifeFitMethod method, double shape, double scale)
    {
        var fit = Lives.Fit(Lives.Of([10, 40, 70], Failure(25, 2), Suspension(15), Suspension(35), Suspension(80)), new(LifeFamily.Weibull, method));
        Lives.AssertParameters(fit.Distribution, Close.Formula, shape, scale);
        Close.Relative(0.9735963500368667, fit.IndexOfFit);
    }

    [Fact]
    public void The_exponential_line_passes_through_the_origin()
    {
        double[] heights = [-Math.Log(1 - (0.7 / 2.4)), -Math.Log(1 - (1.7 / 2.4))];
        var fit = Lives.Fit(Lives.Of([10, 30]), new(LifeFamily.Exponential, LifeFitMethod.RankRegression));
        Close.Relative(1000 / ((10 * heights[0]) + (30 * heights[1])), fit.Distribution.Mean);
    }

    [Fact]
    public void A_long_tie_gives_the_line_through_all_its_ranks()
    {
        double[] ages = [.. Enumerable.Repeat(10.0, 3000), .. Enumerable.Repeat(25.0, 5000)];
        var (intercept, slope) = MathNet.Numerics.Fit.Line([.. ages.Select(age => Math.Log(age))], [.. ages.Select((_, i) => Math.Log(-Math.Log(1 - ((i + 0.7) / 8000.4))))]);
        var fit = Lives.Fit(Lives.Of([], Failure(10, 3000), Failure(25, 5000)), new(LifeFamily.Weibull, LifeFitMethod.RankRegression));
        Lives.AssertParameters(fit.Distribution, Close.Formula, slope, Math.Exp(-intercept / slope));
    }

    [Fact]
    public void Entry_ages_and_intervals_are_refused_in_words() =>
        Assert.Equal("CENSORING_NOT_SUPPORTED", LifeEstimator.Fit(Lives.Mixed(), new(method: LifeFitMethod.RankRegression)).NoAnswer!.Code);

    [Theory]
    [InlineData(LifeFamily.Weibull, true)]
    [InlineData(LifeFamily.Lognormal, true)]
    [InlineData(LifeFamily.Normal, false)]
    [InlineData(LifeFamily.Exponential, false)]
    public void Lives_at_their_median_ranks_lie_on_the_plotted_line(LifeFamily family, bool logarithmic)
    {
        var sample = LifeSample.OfFailures(Enumerable.Range(1, 200).Select(rank => Lives.Named(family).Quantile((rank - 0.3) / 200.4)));
        var plot = LifeEstimator.Fit(sample, new(family), Lives.Quick, includeCharts: true).Charts!.ProbabilityPlot;
        Assert.Equal((logarithmic, 200), (plot.LogarithmicAges, plot.Points.Count));
        double Across(double age) => logarithmic ? Math.Log(age) : age;
        var (point, line) = (plot.Points[100], plot.Line);
        double share = (Across(point.Age) - Across(line.Ages[0])) / (Across(line.Ages[^1]) - Across(line.Ages[0]));
        Close.Absolute(point.Height, double.Lerp(line.Values[0], line.Values[^1], share), 0.02);
        Close.Absolute(point.Height, plot.Ticks.Single(tick => tick.Probability == 0.5).Height, 0.01);
        Assert.True(line.Lower[20] < line.Values[20] && line.Values[20] < line.Upper[20]);
    }
}
