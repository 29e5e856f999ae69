// A new console project's whole program: the main job through the client package.
using System.Globalization;
using Reliability.Client;
using Reliability.V1;

var request = new AnalyzeRepairableRequest
{
    FleetModel = FleetModel.CommonShape,
    Problem = new() { Costs = new() { Repair = 1_250_000, PlannedReplacement = 208_333.333 } },
};
foreach (var rows in File.ReadLines(args[1]).Skip(1).Select(line => line.Split(',')).GroupBy(row => row[0]))
{
    var times = rows.ToLookup(row => row[2], row => double.Parse(row[1], CultureInfo.InvariantCulture));
    request.Systems.Add(new SystemHistory { Name = rows.Key, FailureAges = { times["failure"] }, Windows = { new ObservationWindow { End = times["end"].Single() } } });
}

using var client = new ReliabilityClient(new Uri(args[0]));
Console.WriteLine((await client.Studies.AnalyzeRepairableAsync(request)).Recommendations[0].Best);
