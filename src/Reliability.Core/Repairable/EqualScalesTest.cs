using MathNet.Numerics.Distributions;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>
/// The likelihood ratio of the common-shape model against the identical one. χ² serves for two systems only: with a
/// parameter for each of many sparse systems it rejects far too often, so larger fleets are simulated.
/// </summary>
internal static class EqualScalesTest
{
    private const string Name = "Equal scales (likelihood ratio)";
    private const string Null = "The systems, given one shape, have the same scale.";

    private static readonly double[] SmallCountTerms = CountTermsBelow(64);

    public static TestResult Run(Fleet fleet, InferenceOptions options, CancellationToken cancellationToken)
    {
        var groups = Array.ConvertAll(fleet.ByName, FailureGroup.All);
        var pooled = FailureGroup.Pool(groups);
        ShapeLikelihood common = new(groups), identical = new(pooled);

        // A common shape that runs off towards 0, as it can under late entry, still has a finite greatest likelihood.
        if (groups.Length < 2 || common.Beta >= PowerLaw.GreatestBeta || !identical.HasMaximum
            || FittedPowerLaw.MostLikely(identical.Beta, pooled) is not { } model)
        {
            return new(Name, Null, new NoAnswer("TOO_FEW_FAILURES", "It takes two systems, and enough failures to estimate a shape."));
        }

        double Deviance(FailureGroup[] sample, Exposure? pooledExposure)
        {
            var all = FailureGroup.Pool(sample, pooledExposure);
            double gain = common.MaximumOf(sample) + CountTerms(sample) - identical.MaximumOf(all);
            return Math.Max(0, 2 * (gain - CountTerm(all.Count)));
        }

        double deviance = Deviance(groups, pooled.Exposure);
        if (groups.Length == 2)
        {
            return new(Name, Null, NullDistribution.ChiSquared(deviance, 1, Tail.Upper, PValueMethod.Approximation, options.Significance));
        }

        var simulation = new IdenticalFleet(fleet.ByName, model);
        var fixedExposure = Array.Exists(fleet.ByName, system => system.EndsAtFailure) ? null : pooled.Exposure;
        double[] draws = NullDistribution.Simulate(
            options.RefitsOf(fleet.Records + groups.Length),
            options.Seed,
            random => Deviance(simulation.Draw(random), fixedExposure),
            cancellationToken);
        return new(Name, Null, NullDistribution.Simulated(deviance, draws, options.Significance));
    }

    private static double CountTerm(int count) => count == 0 ? 0 : count * Math.Log(count);

    private static double CountTerms(FailureGroup[] groups)
    {
        double sum = 0;
        foreach (ref readonly var group in groups.AsSpan())
        {
            sum += group.Count < SmallCountTerms.Length ? SmallCountTerms[group.Count] : CountTerm(group.Count);
        }

        return sum;
    }

    private static double[] CountTermsBelow(int count)
    {
        double[] terms = new double[count];
        for (int i = 0; i < count; i++)
        {
            terms[i] = CountTerm(i);
        }

        return terms;
    }

    /// <summary>
    /// The fleet as it might have turned out under the identical model. Systems watched to a set age share out their total
    /// of failures; one watched to its n-th failure keeps n and gets a new end.
    /// </summary>
    private sealed class IdenticalFleet
    {
        private readonly PowerLaw model;
        private readonly SystemHistory[] toFailure;
        private readonly SystemHistory[] toAge;
        private readonly FailureSampler sampler;
        private readonly int failures;
        private readonly double[] expected;
        private readonly double[] expectedUpTo;
        private readonly double[] positions;
        private readonly FailureGroup[] groups;

        public IdenticalFleet(SystemHistory[] systems, PowerLaw model)
        {
            this.model = model;
            toFailure = Array.FindAll(systems, system => system.EndsAtFailure);
            toAge = Array.FindAll(systems, system => !system.EndsAtFailure);
            sampler = new(toAge, model.Beta);
            failures = toAge.Sum(system => system.Failures);
            expected = Array.ConvertAll(toAge, system => Math.Exp(system.Exposure.LogExpected(model)));
            double total = 0;
            expectedUpTo = Array.ConvertAll(expected, own => total += own);

            // Counts can stand for more failures than could be placed one by one.
            positions = Array.Exists(toAge, system => system.HasCountedFailures) ? [] : new double[failures + 1];
            groups = Array.ConvertAll([.. toAge, .. toFailure], FailureGroup.All);
        }

        /// <summary>The result is overwritten by the next draw.</summary>
        public FailureGroup[] Draw(SeededRandom random)
        {
            // Running sums of exponentials, over their total, are uniform and already sorted, so one pass shares them out.
            double total = ArrivalTimes.Fill(random, positions);

            int[]? counts = positions.Length == 0 ? RandomCounts.Draw(random, failures, expected) : null;
            double scale = toAge.Length > 0 ? total / expectedUpTo[^1] : 0;
            for (int i = 0, taken = 0; i < toAge.Length; i++)
            {
                int before = taken;
                for (double upTo = expectedUpTo[i] * scale; taken < positions.Length - 1 && positions[taken] <= upTo;)
                {
                    taken++;
                }

                groups[i].Count = counts?[i] ?? taken - before;
            }

            sampler.Redraw(random, groups);
            for (int i = 0; i < toFailure.Length; i++)
            {
                int count = toFailure[i].Ages.Length;
                var exposure = toFailure[i].Exposure.Until(model, Gamma.Sample(random, count, 1));
                groups[toAge.Length + i] = new(exposure, count, new FailureAgeDistribution(exposure, model.Beta).DrawSum(random, count - 1));
            }

            return groups;
        }
    }
}
