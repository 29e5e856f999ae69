using Reliability.Core.Factors;
using Reliability.Core.Repairable;

namespace Reliability.Core.ProcessFits;

/// <summary>A fleet as the fits of repair processes see it, with its systems in the order of their names.</summary>
/// <param name="Rows">The terms of each system's factors, centred and scaled.</param>
/// <param name="Unit">The greatest age, by which fits divide all ages.</param>
internal sealed record FleetRecords(Track[] Tracks, double[][] Rows, double Unit)
{
    public int Failures => Tracks.Sum(track => track.Failures);

    public int EventCount => Tracks.Sum(track => track.EventCount);

    public int TermCount => Rows[0].Length;

    /// <inheritdoc cref="Track.Of"/>
    public static FleetRecords Of(Fleet fleet, FactorDesign design, bool fromFailures)
    {
        var places = fleet.Systems.Index().ToDictionary(each => each.Item, each => each.Index);
        return new(
            Array.ConvertAll(fleet.ByName, system => Track.Of(system, fromFailures)),
            Array.ConvertAll(fleet.ByName, system => design.Row(places[system]).ToArray()),
            fleet.GreatestAge);
    }

    public FleetRecords Without(Factor factor) => this with
    {
        Rows = Array.ConvertAll(
            Rows, row => (double[])[.. row[..factor.FirstTerm], .. row[(factor.FirstTerm + factor.TermCount)..]]),
    };
}
