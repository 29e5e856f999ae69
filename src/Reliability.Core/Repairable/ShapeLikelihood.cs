namespace Reliability.Core.Repairable;

/// <summary>
/// The log-likelihood of one β for groups that each have a scale of their own, those scales profiled out:
/// β Σx − Σ count × ln ∫ e^(βx) dx. It is concave. A failure that was only counted has ln ∫ e^(βx) dx over its period
/// in place of βx. The sum can then level off, and with late entry or gaps it can have several peaks.
/// </summary>
internal sealed class ShapeLikelihood
{
    // Newton's last step, as a share of β. On a concave likelihood it leaves about its square in β, and the square of
    // that in the maximum.
    private const double LastStepWithCounts = 1e-9;
    private const double LastStepForShape = 1e-6;
    private const double LastStepForMaximum = 3e-4;

    private readonly List<FailureGroup> withSeveralWindows = [];

    // A period adds to the likelihood what a system's only window takes away, so windows have negative counts here.
    private readonly WindowColumns spans = new();

    private readonly double? firstBeta;
    private int countFromZero;
    private double logSystemsFromZero;
    private bool hasCounts;

    public ShapeLikelihood(params ReadOnlySpan<FailureGroup> groups)
        : this(groups, scan: false)
    {
    }

    private ShapeLikelihood(ReadOnlySpan<FailureGroup> groups, bool scan)
    {
        Fit(groups, scan, LastStepForShape);
        firstBeta = HasMaximum ? Beta : null;
    }

    public int Count { get; private set; }

    public double SumOfLogs { get; private set; }

    /// <summary>The windows and periods that each evaluation visits; 0 when the closed form holds.</summary>
    public int Windows { get; private set; }

    /// <summary>The most likely shape, or the end of the range of shapes towards which the likelihood keeps rising.</summary>
    public double Beta { get; private set; }

    public bool HasMaximum => Beta is > PowerLaw.LeastBeta and < PowerLaw.GreatestBeta;

    public double Maximum => At(Beta);

    /// <summary>Whether every shape is as likely as any other, as with one count for a whole history.</summary>
    public bool IsFlat => hasCounts && !HasMaximum && IsAsLikely(PowerLaw.GreatestBeta, PowerLaw.LeastBeta)
        && IsAsLikely(PowerLaw.LeastBeta, PowerLaw.GreatestBeta);

    /// <summary>For an estimate, which must be the highest peak. A test's many refits take the nearest.</summary>
    public static ShapeLikelihood Scanned(params ReadOnlySpan<FailureGroup> groups) => new(groups, scan: true);

    /// <summary>Becomes the likelihood of a simulated sample. The climb starts from the first shape.</summary>
    public void Refit(params ReadOnlySpan<FailureGroup> groups) => Fit(groups, scan: false, LastStepForShape);

    /// <summary>The same, for a caller who needs only the maximum.</summary>
    public double MaximumOf(params ReadOnlySpan<FailureGroup> groups)
    {
        Fit(groups, scan: false, LastStepForMaximum);
        return Maximum;
    }

    public double At(double beta)
    {
        double value = (beta * SumOfLogs) + (countFromZero * Math.Log(beta)) - logSystemsFromZero;
        foreach (var group in withSeveralWindows)
        {
            value -= group.Count * group.Exposure.LogMass(beta);
        }

        return value + spans.LogMasses(beta);
    }

    private void Fit(ReadOnlySpan<FailureGroup> groups, bool scan, double lastStep)
    {
        withSeveralWindows.Clear();
        spans.Clear();
        int count = 0, windows = 0, periods = 0;
        double sumOfLogs = 0;
        (countFromZero, logSystemsFromZero) = (0, 0);
        foreach (ref readonly var group in groups)
        {
            foreach (var span in group.Spans)
            {
                spans.Add(span.Width, span.Count);
                periods++;
            }

            count += group.Count;
            sumOfLogs += group.SumOfLogs;
            if (double.IsFinite(group.OnlyWidth))
            {
                windows += group.Count > 0 ? 1 : 0;
                spans.Add(group.OnlyWidth, -group.Count);
            }
            else if (group.Exposure.IsFromZero)
            {
                countFromZero += group.Count;
                logSystemsFromZero += group.OnlyWidth > 0 ? 0 : group.Count * Math.Log(group.Exposure.Windows[0].Count);
            }
            else if (group.Count > 0)
            {
                withSeveralWindows.Add(group);
                windows += group.Exposure.Windows.Length;
            }
        }

        (Count, SumOfLogs, Windows, hasCounts) = (count, sumOfLogs, windows + periods, periods > 0);
        double start = sumOfLogs < 0 ? (windows > 0 ? firstBeta : null) ?? count / -sumOfLogs : PowerLaw.GreatestBeta;
        Beta = hasCounts ? MaximizeWithCounts(scan) : Climb(start, lastStep);
    }

    private bool IsAsLikely(double beta, double other) => At(beta) >= At(other) - 1e-9 - (1e-13 * Count);

    private double MaximizeWithCounts(bool scan)
    {
        const double Step = 1.5;
        double beta = Climb(1, LastStepWithCounts);
        for (double start = PowerLaw.LeastBeta; scan && start < PowerLaw.GreatestBeta; start *= Step)
        {
            if (Slope(start).Score > 0 && Slope(start * Step).Score <= 0)
            {
                double peak = Climb(start, LastStepWithCounts, start, Math.Min(start * Step, PowerLaw.GreatestBeta));
                beta = IsAsLikely(beta, peak) ? beta : peak;
            }
        }

        // On a plateau the climb stops anywhere.
        return IsAsLikely(PowerLaw.LeastBeta, beta) && IsAsLikely(PowerLaw.LeastBeta, PowerLaw.GreatestBeta)
            ? PowerLaw.LeastBeta
            : IsAsLikely(PowerLaw.GreatestBeta, beta) ? PowerLaw.GreatestBeta : beta;
    }

    private (double Score, double Information) Slope(double beta)
    {
        double score = SumOfLogs + (countFromZero / beta), information = countFromZero / (beta * beta);
        foreach (var group in withSeveralWindows)
        {
            var (mean, variance) = group.Exposure.Moments(beta);
            score -= group.Count * mean;
            information += group.Count * variance;
        }

        var (depths, variances) = spans.Depths(beta);
        return (score - (depths / beta), information - (variances / (beta * beta)));
    }

    // Newton's method in 1/β, in which the score is a straight line for windows from age 0, kept inside a bracket.
    private double Climb(
        double start, double lastStep, double low = PowerLaw.LeastBeta, double high = PowerLaw.GreatestBeta)
    {
        double beta = Math.Clamp(start, low, high);
        for (int step = 0; step < 100 && Windows > 0; step++)
        {
            var (score, information) = Slope(beta);
            (low, high) = score > 0 ? (beta, high) : (low, beta);
            if (hasCounts && information <= 0)
            {
                // Newton's step would lead downhill.
                beta = Math.Sqrt(low * high);
                if (high - low <= 1e-9 * low)
                {
                    return beta;
                }

                continue;
            }

            // Going down, the plain step is the longer one, and the quicker where narrow windows make the score straight in β.
            double change = score / (information * beta), next = Math.Clamp(beta * (change is > 0 and < 0.9 ? 1 / (1 - change) : 1 + change), PowerLaw.LeastBeta, PowerLaw.GreatestBeta);
            if (Math.Abs(next - beta) <= lastStep * beta)
            {
                return next;
            }

            bool untriedEnd = next == PowerLaw.LeastBeta && (step == 0 || (!hasCounts && low == next));
            beta = (next > low && next < high) || untriedEnd ? next : Math.Sqrt(low * high);
        }

        return beta;
    }
}
