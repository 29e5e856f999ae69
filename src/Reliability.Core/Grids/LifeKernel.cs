using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;

namespace Reliability.Core.Grids;

/// <summary>The curve of a policy for a replaced part over its age limit: a grid of one row.</summary>
public sealed class LifeKernel : GridKernel
{
    private readonly LifeCycles cycles;
    private readonly PowerLawKernel? weibull;
    private readonly Weights costs;
    private readonly Weights downtime;

    public LifeKernel(LifeDistribution life, LifePolicyKind kind, Costs? costs, Durations? durations = null, GridMetric metric = GridMetric.CostRate)
        : base(metric, costs, durations)
    {
        LifeProblem.RequireNoRepairs(costs, durations);
        cycles = LifeCycles.Of(life, kind);
        FailureLimits = cycles is LifeAgeCycles ? new(1, 1) : null;
        weibull = cycles is LifeAgeCycles { PowerLaw: { } model } ? new(model, FailureLimits!, costs, durations, metric) : null;
        (this.costs, downtime) = (costs?.Weights ?? default, durations?.Weights ?? default);
    }

    public override FailureLimitRange? FailureLimits { get; }

    internal override void Fill(ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        if (weibull is not null)
        {
            weibull.Fill(ages, firstRow, rowCount, values, cancellationToken);
            return;
        }

        for (int i = 0; i < ages.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var cycle = cycles.At(ages[i]);
            values[i] = Metric switch
            {
                GridMetric.CostRate => cycle.Rate(costs, downtime),
                GridMetric.Availability => cycle.OperatingTime / cycle.Length(downtime),
                GridMetric.ExpectedFailures => cycle.EndsAtFailure,
                _ => cycle.Length(downtime),
            };
        }
    }
}
