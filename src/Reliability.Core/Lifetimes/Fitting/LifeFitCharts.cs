using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>A failure on a probability plot: its age, the share failed by then, and that share's height on the family's axis.</summary>
public sealed record PlotPoint(double Age, double Probability, double Height);

/// <summary>A mark on the vertical axis of a probability plot.</summary>
public sealed record PlotTick(double Probability, double Height);

/// <summary>The failures on axes that make the family a straight line. The values of the line are heights.</summary>
public sealed record ProbabilityPlot(
    bool LogarithmicAges, IReadOnlyList<PlotPoint> Points, Curve Line, IReadOnlyList<PlotTick> Ticks)
{
    /// <summary>The steps of Turnbull's estimate, in place of points.</summary>
    internal IReadOnlyList<PlotStep> Steps { get; init; } = [];

    internal IReadOnlyList<PlotPart> Parts { get; init; } = [];
}

/// <summary>A step of Turnbull's estimate on a probability plot. A share of 0 or 1 has no height.</summary>
internal sealed record PlotStep(double Lower, double Upper, double? HeightBefore, double? Height);

/// <summary>The series that show the chosen fit.</summary>
public sealed record LifeFitCharts(ProbabilityPlot ProbabilityPlot, Curve Reliability, Curve Hazard, Curve Density)
{
    private const int Steps = 120;
    private const int MostPoints = 500;

    private static readonly double[] SectionProbabilities = [0.001, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 0.999];
    private static readonly double[] TickProbabilities = [1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999];

    internal static LifeFitCharts Of(LifeSample sample, FittedFamily chosen, IReadOnlyList<TurnbullStep>? steps = null)
    {
        var fitted = chosen.Distribution!;
        var outline = chosen.Region?.Outline(Sections(fitted)) ?? [];
        double end = Math.Clamp(fitted.Quantile(0.99), 1.05 * sample.GreatestAge, 3 * sample.GreatestAge);
        double[] ages = [.. Enumerable.Range(0, Steps + 1).Select(step => end * step / Steps)];
        return new(
            Plot(sample, chosen, outline, steps ?? []),
            Banded(ages, fitted, outline, (life, age) => life.Reliability(age)),
            Curve.Of(ages, fitted.Hazard),
            Curve.Of(ages, fitted.Density));
    }

    private static IEnumerable<Func<LifeDistribution, double>> Sections(LifeDistribution fitted) =>
        from share in SectionProbabilities
        from part in fitted.Parts.Take(2)
        let age = part.Quantile(share)
        where double.IsFinite(age)
        select (Func<LifeDistribution, double>)(life => life.Reliability(age));

    private static ProbabilityPlot Plot(
        LifeSample sample, FittedFamily chosen, IReadOnlyList<LifeDistribution> outline,
        IReadOnlyList<TurnbullStep> steps)
    {
        var paper = ProbabilityPaper.Of(chosen.Form, chosen.Distribution!);

        // Median ranks do not hold with late entry; the middles of the Kaplan–Meier steps do.
        var positions = sample.Spans.Length > 0 ? [] : sample.Entries.Length > 0 ? StepMiddles(sample) : sample.Ranks;
        PlotPoint[] points =
        [
            .. Thinning.Of(positions, MostPoints)
                .Select(point => new PlotPoint(point.Age, point.Probability, paper.Height(point.Probability))),
        ];
        points = Array.FindAll(points, point => double.IsFinite(point.Height));

        double first = Math.Min(sample.EarliestFailure, sample.GreatestAge), last = sample.GreatestAge;
        var (from, to) = paper.Logarithmic ? (Math.Log(first), Math.Log(last)) : (first, last);
        double margin = to > from ? (to - from) / 10 : paper.Logarithmic ? 0.5 : last / 2;
        (from, to) = (paper.ThroughOrigin ? 0 : paper.Logarithmic ? from - margin : Math.Max(0, from - margin), to + margin);
        int count = paper.IsStraight ? 40 : Steps;
        var positionsAcross =
            Enumerable.Range(0, count + 1).Select(step => double.Lerp(from, to, (double)step / count));
        double[] ages = [.. positionsAcross.Select(x => paper.Logarithmic ? Math.Exp(x) : x)];

        // A threshold takes a line down for ever. It is stopped below the least share that the lives could show.
        double floor = paper.IsStraight ? double.NegativeInfinity : Math.Log(0.03 / sample.Count);
        var line =
            Banded(ages, chosen.Distribution!, outline, (life, age) => Math.Max(floor, paper.HeightOf(life, age)));

        double[] heights =
            [.. points.Select(point => point.Height), .. line.Values.Select(height => Math.Max(floor + 1, height))];
        double? Height(double share) => share is > 0 and < 1 ? Elementary.IfFinite(paper.Height(share)) : null;
        return new(
            paper.Logarithmic, points, line, heights.Length == 0 ? [] : Ticks(paper, heights.Min(), heights.Max()))
        {
            Steps = [.. steps.Select(each =>
                new PlotStep(each.Lower, each.Upper, Height(each.FailedBefore), Height(each.Failed)))],
            Parts = PlotPart.Of(chosen.Distribution!, paper, ages),
        };
    }

    private static List<RankedPoint> StepMiddles(LifeSample sample) =>
    [
        .. KaplanMeier.Steps(sample)
            .Select(step => new RankedPoint(step.Age, 1 - ((step.Before + step.After) / 2), 1))
            .Where(point => point.Probability is > 0 and < 1),
    ];

    // Marks that would crowd the one below are left out.
    private static List<PlotTick> Ticks(ProbabilityPaper paper, double lowest, double highest)
    {
        List<PlotTick> ticks = [];
        foreach (var tick in TickProbabilities.Select(probability => new PlotTick(probability, paper.Height(probability))))
        {
            if (tick.Height >= lowest && tick.Height <= highest && (ticks.Count == 0 || tick.Height - ticks[^1].Height > (highest - lowest) / 20))
            {
                ticks.Add(tick);
            }
        }

        return ticks;
    }

    private static Curve Banded(double[] ages, LifeDistribution fitted, IReadOnlyList<LifeDistribution> outline, Func<LifeDistribution, double, double> function)
    {
        var curve = Curve.Of(ages, age => function(fitted, age));
        if (outline.Count == 0)
        {
            return curve;
        }

        double[] lower = [.. curve.Ages.Select(age => outline.Min(life => function(life, age)))], upper = [.. curve.Ages.Select(age => outline.Max(life => function(life, age)))];
        return lower.Concat(upper).All(double.IsFinite) ? curve with { Lower = lower, Upper = upper } : curve;
    }
}
