namespace Reliability.Core.Lifetimes;

/// <summary>A straight line through the median ranks, and Pearson's r of those points: the index of fit.</summary>
internal sealed class RankRegression
{
    private readonly LifeSample sample;
    private readonly LineForm form;
    private readonly double weight, meanX, meanY, xx, xy, yy;

    public RankRegression(LifeSample sample, LineForm form)
    {
        (this.sample, this.form) = (sample, form);
        var paper = ProbabilityPaper.Of(form);
        foreach (var point in sample.IsRightCensoredAtMost ? sample.Ranks : [])
        {
            double dx = (paper.Logarithmic ? Math.Log(point.Age) : point.Age) - meanX, dy = paper.Height(point.Probability) - meanY;
            double share = point.Weight / (weight + point.Weight), gain = weight * share;
            (xx, xy, yy) = (xx + (gain * dx * dx), xy + (gain * dx * dy), yy + (gain * dy * dy));
            (meanX, meanY, weight) = (meanX + (share * dx), meanY + (share * dy), weight + point.Weight);
        }
    }

    public double? IndexOfFit => xx > 0 ? Math.Min(1, xy / Math.Sqrt(xx) / Math.Sqrt(yy)) : null;

    public (LifeDistribution? Distribution, NoAnswer? NoAnswer) Fit(bool xOnY)
    {
        if (!sample.IsRightCensoredAtMost)
        {
            return (null, new("CENSORING_NOT_SUPPORTED", "Rank regression cannot use entry ages or failure intervals. Use maximum likelihood."));
        }

        if (IndexOfFit is null)
        {
            return (null, new("TOO_FEW_FAILURES", "Rank regression needs failures at two or more ages. Use maximum likelihood, or fix the Weibull shape."));
        }

        var distribution = ProbabilityPaper.Of(form).ThroughOrigin ? ThroughOrigin(xOnY)
            : form.Standard == StandardLife.Normal && sample.IsComplete ? form.Create(meanX, Math.Sqrt(xx / (weight - 1)))
            : WithSpread(xOnY ? xy / yy : xx / xy);
        return distribution.IsInRange ? (distribution, null) : (null, LikelihoodFit.OutOfRange(form));
    }

    private LifeDistribution WithSpread(double spread) => form.Create(meanX - (spread * meanY), spread);

    private LifeDistribution ThroughOrigin(bool xOnY)
    {
        double product = xy + (weight * meanX * meanY);
        return form.Create(Math.Log(xOnY ? product / (yy + (weight * meanY * meanY)) : (xx + (weight * meanX * meanX)) / product), 1);
    }
}
