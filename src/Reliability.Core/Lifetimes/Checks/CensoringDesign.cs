using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// Groups of parts, each watched up to its own limit, that mimic how a sample was censored (by the Kaplan–Meier
/// estimate of the censoring ages). A draw takes time for its failures only, however many parts are suspended. A sample
/// with hundreds of failures is scaled down, since the statistic has by then reached its limiting distribution.
/// </summary>
internal sealed class CensoringDesign
{
    private const double MostFailures = 300;
    private const double MostGroups = 100;

    private readonly Replica replica;
    private readonly List<Group> groups = [];
    private readonly List<double> failures = [], limits = [], survivors = [];

    public CensoringDesign(LifeSample sample, LifeDistribution fitted, Replica replica)
    {
        this.replica = replica;
        double scale = Math.Min(1, MostFailures / sample.FailureCount), remaining = sample.Count, placed = 0;
        double pending = 0, pendingFailures = 0, failuresInGroup = sample.Suspensions.Length > MostGroups ? sample.FailureCount / MostGroups : 0;
        foreach (var row in sample.RiskTable.Rows)
        {
            if (row.Suspensions == 0)
            {
                continue;
            }

            double parts = remaining * row.Suspensions / (row.AtRisk - row.Failures);
            remaining -= parts;
            (pending, pendingFailures) = (pending + parts, pendingFailures + (parts * fitted.FailureProbability(row.Age)));
            if (pendingFailures >= failuresInGroup)
            {
                Close();
            }
        }

        Close();
        (pending, pendingFailures) = (remaining, remaining);
        Close();

        // The group's limit keeps its expected number of failures.
        void Close()
        {
            placed += pending;
            double whole = Math.Round(placed * scale) - Parts;
            if (whole > 0)
            {
                double hazard = Math.Max(1e-300, -Elementary.Log1P(-Math.Min(1, pendingFailures / pending)));
                groups.Add(new(whole, hazard, replica.AtHazard(hazard)));
                Parts += whole;
            }

            (pending, pendingFailures) = (0, 0);
        }
    }

    public double Parts { get; private set; }

    /// <summary>The positions of lives, censored as the sample was.</summary>
    public AxisSample Draw(SeededRandom random)
    {
        failures.Clear();
        limits.Clear();
        survivors.Clear();
        foreach (var (parts, hazardLimit, limit) in groups)
        {
            double left = parts, hazard = 0;
            for (; left > 0 && (hazard += random.NextExponential() / left) < hazardLimit; left--)
            {
                failures.Add(replica.AtHazard(hazard));
            }

            if (left > 0)
            {
                limits.Add(limit);
                survivors.Add(left);
            }
        }

        return new(new([.. failures]), new([.. limits], [.. survivors]), WeightedValues.Empty, []);
    }

    private sealed record Group(double Parts, double HazardLimit, double Limit);
}
