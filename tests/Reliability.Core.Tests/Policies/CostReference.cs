using Reliability.Core.Policies;
using Reliability.Core.Repairable;

namespace Reliability.Core.Tests.Policies;

/// <summary>A cell of C(T, N) computed with mpmath.</summary>
internal sealed record CostReference(PowerLaw Model, double Age, int FailureLimit, Costs Costs, double CostRate)
{
    public static IReadOnlyList<CostReference> All { get; } =
    [
        .. Repository.Rows(Repository.Data("cost-rate-reference.csv"))
            .Select(row => Array.ConvertAll(row, Repository.Number))
            .Select(row => new CostReference(new(row[0], row[1]), row[2], (int)row[3], new(row[4], row[5], row[6]), row[7])),
    ];
}
