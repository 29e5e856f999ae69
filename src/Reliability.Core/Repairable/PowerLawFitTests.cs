using Reliability.Core.Inference;

namespace Reliability.Core.Repairable;

/// <summary>A test of one system.</summary>
public sealed record SystemTest(string System, TestResult Test);

/// <summary>
/// Crow's Cramér–von Mises test of whether the power law fits: for the fleet under one shape, and for each system under its
/// own. It is no test of trend, since a constant rate is a power law too. Counts in periods get Pearson's test.
/// </summary>
/// <param name="Systems">Empty for a fleet of one, whose test is the pooled one.</param>
public sealed record PowerLawFitTests(TestResult Pooled, IReadOnlyList<SystemTest> Systems)
{
    public static PowerLawFitTests Of(Fleet fleet, InferenceOptions? inference = null, CancellationToken cancellationToken = default)
    {
        inference ??= InferenceOptions.Default;
        var ofAges = new CramerVonMises(inference, fleet.Systems.Count, cancellationToken);
        var ofCounts = new CountFitTest(inference, inference.RefitsOf(fleet.Records), cancellationToken);
        TestResult Run(params SystemHistory[] systems) =>
            Array.Exists(systems, system => system.HasCountedFailures) ? ofCounts.Run(systems) : ofAges.Run(systems);

        if (fleet.Systems.Count == 1)
        {
            return new(Run(fleet.ByName), []);
        }

        var each = Work.Map(fleet.Systems, system => new SystemTest(system.Name, Run(system)), cancellationToken);
        return new(Run(fleet.ByName), each);
    }
}
