using Reliability.Core.Spares;

namespace Reliability.Core.Schedules;

/// <summary>All that a schedule needs to know of one component.</summary>
/// <param name="Life">Nothing when its failure rate is unknown.</param>
/// <param name="Demand">Its demand if it is not replaced on plan.</param>
internal sealed record Upkeep(
    SparePart Part, PartLife? Life, Demand? Demand, IReadOnlyList<Duty> Duties, IReadOnlyList<Place> Places)
{
    /// <summary>
    /// The money that the schedule counts for a failure, a defect that is found, and an unmet demand.
    /// </summary>
    public (double Failure, double Found, double Loss) Prices { get; init; }

    public IReadOnlyList<Notice> Notices { get; init; } = [];
}

/// <summary>Some parts or sets of one age on one machine.</summary>
/// <param name="Age">In days at the start, if it is known.</param>
internal sealed record Place(string System, long Units, double? Age);
