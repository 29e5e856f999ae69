namespace Reliability.Core.Repairable;

/// <summary>Failures that share a scale: where they could fall, how many there are, and Σ ln(t/End) over them.</summary>
internal readonly record struct FailureGroup(Exposure Exposure, int Count, double SumOfLogs)
{
    public static FailureGroup All(SystemHistory system) => new(system.Exposure, system.Ages.Length, system.SumOfLogs);

    /// <summary>Without a failure that ended the observation: the conditional likelihood, which sparse systems do not bias.</summary>
    public static FailureGroup Free(SystemHistory system) => new(system.Exposure, system.FreeCount, system.SumOfLogs);

    public static FailureGroup Pool(FailureGroup[] groups, Exposure? pooled = null)
    {
        pooled ??= Exposure.Pool(Array.ConvertAll(groups, group => group.Exposure));
        return new(pooled, groups.Sum(group => group.Count), groups.Sum(group => group.SumOfLogs + (group.Count * Math.Log(group.Exposure.End / pooled.End))));
    }
}

/// <summary>
/// The log-likelihood of one β for groups that each have a scale of their own, those scales profiled out:
/// β Σx − Σ count × ln ∫ e^(βx) dx. It is concave.
/// </summary>
internal sealed class ShapeLikelihood
{
    private readonly List<FailureGroup> withoutClosedForm = [];
    private readonly int countFromZero;
    private readonly double logSystemsFromZero;

    public ShapeLikelihood(params ReadOnlySpan<FailureGroup> groups)
    {
        foreach (var group in groups)
        {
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

        Beta = Maximize();
    }

    public int Count { get; }

    public double SumOfLogs { get; }

    /// <summary>The windows that each evaluation visits; 0 when the closed form holds.</summary>
    public int Windows { get; }

    /// <summary>The most likely shape, or the end of the range of shapes towards which the likelihood keeps rising.</summary>
    public double Beta { get; }

    public bool HasMaximum => Beta is > PowerLaw.LeastBeta and < PowerLaw.GreatestBeta;

    public double Maximum => At(Beta);

    public double At(double beta)
    {
        double value = (beta * SumOfLogs) + (countFromZero * Math.Log(beta)) - logSystemsFromZero;
        foreach (var group in withoutClosedForm)
        {
            value -= group.Count * group.Exposure.Moments(beta).LogMass;
        }

        return value;
    }

    // Newton's method in 1/β, in which the score is a straight line for windows from age 0, kept inside a bracket.
    private double Maximize()
    {
        double low = PowerLaw.LeastBeta, high = PowerLaw.GreatestBeta;
        double beta = SumOfLogs < 0 ? Math.Clamp(Count / -SumOfLogs, low, high) : high;
        for (int step = 0; step < 100 && Windows > 0; step++)
        {
            double score = SumOfLogs + (countFromZero / beta), information = countFromZero / (beta * beta);
            foreach (var group in withoutClosedForm)
            {
                var (_, mean, variance) = group.Exposure.Moments(beta);
                score -= group.Count * mean;
                information += group.Count * variance;
            }

            (low, high) = score > 0 ? (beta, high) : (low, beta);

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
