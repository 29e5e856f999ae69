using Reliability.Core.Inference;

namespace Reliability.Core.Repairable;

/// <summary>Tests whether systems share a shape, on the likelihood that is conditional on each one's count.</summary>
internal static class EqualShapesTest
{
    private const string Null = "The systems have the same shape.";
    private const string LikelihoodRatio = "Equal shapes (likelihood ratio)";

    public static TestResult Run(Fleet fleet, InferenceOptions options, CancellationToken cancellationToken)
    {
        static bool HasShape(SystemHistory system) =>
            system.SumOfLogs < 0 || system.Periods is { Failures: > 0, All.Length: > 1 };

        var systems = Array.FindAll(fleet.ByName, HasShape);
        var groups = Array.ConvertAll(systems, FailureGroup.Free);
        if (groups.Length < 2 && fleet.HasCountedFailures)
        {
            var tooFew = new NoAnswer("TOO_FEW_PERIODS", "It takes two systems with failures and several periods.");
            return new(LikelihoodRatio, Null, tooFew);
        }

        if (groups.Length < 2)
        {
            return new(LikelihoodRatio, Null, new NoAnswer("TOO_FEW_FAILURES", "It takes two systems that each failed before the end of their observation."));
        }

        var common = new ShapeLikelihood(groups);
        if (common.Windows > 0)
        {
            return new(LikelihoodRatio, Null, Bootstrap(systems, common, options, cancellationToken));
        }

        if (groups.Length == 2)
        {
            // In the caller's order, which decides only whether F or 1/F is shown.
            var pair = fleet.Systems.Where(HasShape).Select(FailureGroup.Free).ToArray();
            double ratio = pair[1].Count / pair[1].SumOfLogs / (pair[0].Count / pair[0].SumOfLogs);
            return new("Equal shapes (F)", Null, NullDistribution.Fisher(ratio, 2.0 * pair[0].Count, 2.0 * pair[1].Count, Tail.Both, PValueMethod.Exact, options.Significance));
        }

        double bartlett = 1 + ((groups.Sum(group => 1.0 / group.Count) - (1.0 / common.Count)) / (6 * (groups.Length - 1)));
        double statistic = Deviance(groups, common, null) / bartlett;
        return new(LikelihoodRatio, Null, NullDistribution.ChiSquared(
            statistic, groups.Length - 1, Tail.Upper, PValueMethod.Approximation, options.Significance));
    }

    /// <param name="scratch">Takes the systems with one window, to find their maxima in vectors.</param>
    private static double Deviance(FailureGroup[] groups, ShapeLikelihood common, WindowColumns? scratch)
    {
        scratch?.Clear();
        double apart = 0;
        ShapeLikelihood? own = null;
        foreach (ref readonly var group in groups.AsSpan())
        {
            if (scratch is not null && double.IsFinite(group.OnlyWidth) && group.Spans.Length == 0)
            {
                scratch.Add(group.OnlyWidth, group.Count, group.SumOfLogs / group.Count);
            }
            else
            {
                apart += own?.MaximumOf(group) ?? (own = new(group)).Maximum;
            }
        }

        return Math.Max(0, 2 * (apart + (scratch?.OwnMaxima() ?? 0) - common.MaximumOf(groups)));
    }

    // Bartlett's correction holds for windows from age 0 only.
    private static TestOutcome Bootstrap(
        SystemHistory[] systems, ShapeLikelihood common, InferenceOptions options, CancellationToken cancellationToken)
    {
        var groups = Array.ConvertAll(systems, FailureGroup.Free);
        var sampler = new FailureSampler(systems, common.Beta);
        int records = systems.Sum(system => system.Periods?.All.Length ?? system.FreeCount);
        var scratch = groups.Length >= WindowLanes.LeastWindows ? new WindowColumns() : null;
        double deviance = Deviance(groups, common, scratch);
        double[] draws = NullDistribution.Simulate(
            options.RefitsOf(records + common.Windows),
            options.Seed,
            random =>
            {
                sampler.Redraw(random, groups);
                return Deviance(groups, common, scratch);
            },
            cancellationToken);
        return NullDistribution.Simulated(deviance, draws, options.Significance);
    }
}
