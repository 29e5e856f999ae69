namespace Reliability.Core.Repairable;

/// <summary>So many failures, known only to lie within a width below an age, on the scale of ln t.</summary>
internal readonly record struct FailureSpan(double Width, int Count);

/// <summary>Failures that share a scale: where they could fall, how many there are, and Σ ln(t/End) over them.</summary>
internal readonly record struct FailureGroup(Exposure Exposure, int Count, double SumOfLogs)
{
    /// <summary>Those of the failures that were only counted. The sum has each at the end of its period.</summary>
    public FailureSpan[] Spans { get; init; } = [];

    public static FailureGroup All(SystemHistory system) => Free(system) with { Count = system.Failures };

    /// <summary>Without a failure that ended the observation: the conditional likelihood, which sparse systems do not bias.</summary>
    public static FailureGroup Free(SystemHistory system) => system.Periods is { } periods
        ? periods.Group(system.Exposure, periods.Counts)
        : new(system.Exposure, system.FreeCount, system.SumOfLogs);

    public static FailureGroup Pool(FailureGroup[] groups, Exposure? pooled = null)
    {
        pooled ??= Exposure.Pool(Array.ConvertAll(groups, group => group.Exposure));
        double sumOfLogs = groups.Sum(
            group => group.SumOfLogs + (group.Count * Math.Log(group.Exposure.End / pooled.End)));
        bool counted = Array.Exists(groups, group => group.Spans.Length > 0);
        return new(pooled, groups.Sum(group => group.Count), sumOfLogs)
        {
            Spans = counted ? [.. groups.SelectMany(group => group.Spans)] : [],
        };
    }
}

/// <summary>
/// The log-likelihood of one β for groups that each have a scale of their own, those scales profiled out:
/// β Σx − Σ count × ln ∫ e^(βx) dx. It is concave. A failure that was only counted has ln ∫ e^(βx) dx over its period
/// in place of βx. The sum can then level off, and with late entry or gaps it can have several peaks.
/// </summary>
internal sealed class ShapeLikelihood
{
    private readonly List<FailureGroup> withoutClosedForm = [];
    private readonly List<FailureSpan> spans = [];
    private readonly int countFromZero;
    private readonly double logSystemsFromZero;

    public ShapeLikelihood(params ReadOnlySpan<FailureGroup> groups)
        : this(groups, scan: false)
    {
    }

    private ShapeLikelihood(ReadOnlySpan<FailureGroup> groups, bool scan)
    {
        foreach (var group in groups)
        {
            spans.AddRange(group.Spans);
            Windows += group.Spans.Length;
            Count += group.Count;
            SumOfLogs += group.SumOfLogs;
            if (group.Exposure.IsFromZero)
            {
                countFromZero += group.Count;
                logSystemsFromZero += group.Count * Math.Log(group.Exposure.Windows[0].Count);
            }
            else if (group.Count > 0)
            {
                withoutClosedForm.Add(group);
                Windows += group.Exposure.Windows.Length;
            }
        }

        Beta = spans.Count > 0
            ? MaximizeWithCounts(scan)
            : Climb(SumOfLogs < 0 ? Count / -SumOfLogs : PowerLaw.GreatestBeta);
    }

    public int Count { get; }

    public double SumOfLogs { get; }

    /// <summary>The windows and periods that each evaluation visits; 0 when the closed form holds.</summary>
    public int Windows { get; }

    /// <summary>The most likely shape, or the end of the range of shapes towards which the likelihood keeps rising.</summary>
    public double Beta { get; }

    public bool HasMaximum => Beta is > PowerLaw.LeastBeta and < PowerLaw.GreatestBeta;

    public double Maximum => At(Beta);

    /// <summary>Whether every shape is as likely as any other, as with one count for a whole history.</summary>
    public bool IsFlat => spans.Count > 0 && !HasMaximum && IsAsLikely(PowerLaw.GreatestBeta, PowerLaw.LeastBeta)
        && IsAsLikely(PowerLaw.LeastBeta, PowerLaw.GreatestBeta);

    /// <summary>For an estimate, which must be the highest peak. A test's many refits take the nearest.</summary>
    public static ShapeLikelihood Scanned(params ReadOnlySpan<FailureGroup> groups) => new(groups, scan: true);

    public double At(double beta)
    {
        double value = (beta * SumOfLogs) + (countFromZero * Math.Log(beta)) - logSystemsFromZero;
        foreach (var group in withoutClosedForm)
        {
            value -= group.Count * group.Exposure.Moments(beta).LogMass;
        }

        foreach (var span in spans)
        {
            value += span.Count * Math.Log(Exposure.Depth(beta * span.Width).Share / beta);
        }

        return value;
    }

    private bool IsAsLikely(double beta, double other) => At(beta) >= At(other) - 1e-9 - (1e-13 * Count);

    private double MaximizeWithCounts(bool scan)
    {
        const double Step = 1.5;
        double beta = Climb(1);
        for (double start = PowerLaw.LeastBeta; scan && start < PowerLaw.GreatestBeta; start *= Step)
        {
            if (Slope(start).Score > 0 && Slope(start * Step).Score <= 0)
            {
                double peak = Climb(start, start, Math.Min(start * Step, PowerLaw.GreatestBeta));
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
        foreach (var group in withoutClosedForm)
        {
            var (_, mean, variance) = group.Exposure.Moments(beta);
            score -= group.Count * mean;
            information += group.Count * variance;
        }

        foreach (var span in spans)
        {
            var (_, depth, variance) = Exposure.Depth(beta * span.Width);
            score -= span.Count * depth / beta;
            information -= span.Count * variance / (beta * beta);
        }

        return (score, information);
    }

    // Newton's method in 1/β, in which the score is a straight line for windows from age 0, kept inside a bracket.
    private double Climb(double start, double low = PowerLaw.LeastBeta, double high = PowerLaw.GreatestBeta)
    {
        double beta = Math.Clamp(start, low, high);
        for (int step = 0; step < 100 && Windows > 0; step++)
        {
            var (score, information) = Slope(beta);
            (low, high) = score > 0 ? (beta, high) : (low, beta);
            if (spans.Count > 0 && information <= 0)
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
            if (Math.Abs(next - beta) <= 1e-9 * beta)
            {
                return next;
            }

            bool untriedEnd = next == PowerLaw.LeastBeta && step == 0;
            beta = (next > low && next < high) || untriedEnd ? next : Math.Sqrt(low * high);
        }

        return beta;
    }
}
