using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;

namespace Reliability.Core.Grids;

/// <summary>The curve of a policy for a replaced part over its age limit: a grid of one row.</summary>
public sealed class LifeKernel : GridKernel
{
    private readonly GridKernel kernel;

    public LifeKernel(LifeDistribution life, LifePolicyKind kind, Costs? costs, Durations? durations = null, GridMetric metric = GridMetric.CostRate)
        : base(metric, costs, durations, discounts: true)
    {
        LifeProblem.RequireNoRepairs(costs, durations);
        var curve = LifeCycles.Of(life, kind).Curve;
        FailureLimits = curve.FailureLimit is { } limit ? new(limit, limit) : null;
        kernel = curve is PowerLawCycles weibull
            ? new PowerLawKernel(weibull.Model, FailureLimits!, costs, durations, metric)
            : new CycleKernel(_ => curve, FailureLimits, costs, durations, metric);
    }

    public override FailureLimitRange? FailureLimits { get; }

    internal override bool ScansInPatches => kernel.ScansInPatches;

    internal override void Fill(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        kernel.Fill(ages, firstRow, rowCount, values, cancellationToken);
    }

    internal override void Scan(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, IPatchReader reader, CancellationToken cancellationToken)
    {
        kernel.Scan(ages, firstRow, rowCount, reader, cancellationToken);
    }
}
