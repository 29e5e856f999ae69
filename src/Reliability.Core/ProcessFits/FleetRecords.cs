using Reliability.Core.Factors;
using Reliability.Core.Numerics;
using Reliability.Core.Processes;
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

    /// <summary>The failures of one system at which a simulation is taken to have run away.</summary>
    public int MostSimulated => (20 * Failures) + 1000;

    /// <inheritdoc cref="Track.Of"/>
    public static FleetRecords Of(Fleet fleet, FactorDesign design, bool fromFailures)
    {
        var places = fleet.Systems.Index().ToDictionary(each => each.Item, each => each.Index);
        return new(
            Array.ConvertAll(fleet.ByName, system => Track.Of(system, fromFailures)),
            Array.ConvertAll(fleet.ByName, system => design.Row(places[system]).ToArray()),
            fleet.GreatestAge);
    }

    /// <summary>Records like these, drawn from a process for each system; nothing if its failures run away.</summary>
    public FleetRecords? Simulate(RepairProcess[] processes, SeededRandom random)
    {
        var tracks = new Track[processes.Length];
        int most = MostSimulated;
        foreach (var (system, process) in processes.Index())
        {
            if (Tracks[system].Simulate(process, process.DrawFrailty(random), random, most) is not { } track)
            {
                return null;
            }

            tracks[system] = track;
        }

        return this with { Tracks = tracks };
    }

    public FleetRecords Without(Factor factor) => this with
    {
        Rows = Array.ConvertAll(
            Rows, row => (double[])[.. row[..factor.FirstTerm], .. row[(factor.FirstTerm + factor.TermCount)..]]),
    };
}
