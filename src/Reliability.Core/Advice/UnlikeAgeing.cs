using Reliability.Core.Repairable;

namespace Reliability.Core.Advice;

/// <summary>Finds groups of systems that share one advice although they age in different ways.</summary>
/// <param name="logEvidence">That of some systems, weighed on their own.</param>
internal sealed class UnlikeAgeing(Fleet fleet, Func<Fleet, double> logEvidence)
{
    public const int LeastFailures = 5;
    public const int MostGroups = 40;

    private const double LogOddsOfAlike = 3;

    // The density of a group's ln λ under a prior with a deviation of about 1.
    private const double LogScaleDensity = -1;

    /// <summary>Whether groups account for their records far better apart than together.</summary>
    public static bool AreBetterApart(IEnumerable<double> apart, double together) =>
        apart.Sum(each => each + LogScaleDensity) > together + LogScaleDensity + LogOddsOfAlike;

    /// <summary>A doubt for each factor that changes more than the rate. A number is split at its median.</summary>
    public IEnumerable<string> ByFactors()
    {
        var values = fleet.ByName.SelectMany(system => system.Factors, (system, value) => (system, value));
        foreach (var factor in values.GroupBy(each => each.value.Factor, StringComparer.OrdinalIgnoreCase))
        {
            double?[] numbers = [.. factor.Select(each => each.value.Number).Order()];
            double? median = numbers[numbers.Length / 2];
            bool IsHigh(double? number) => number > median || (number == median && median > numbers[0]);
            var groups = factor.GroupBy(
                each => each.value.Level ?? $"{IsHigh(each.value.Number)}",
                each => each.system,
                StringComparer.OrdinalIgnoreCase);
            if (Differ(groups))
            {
                yield return $"The systems age in different ways by {Names.Quote(factor.Key)}, "
                    + "so one ratio of rates misleads: study each kind on its own.";
            }
        }
    }

    public IEnumerable<string> BySystems()
    {
        if (Differ(fleet.ByName.Select(system => new[] { system })))
        {
            yield return "The systems age in different ways, so pooling them misleads.";
        }
    }

    private static int Failures(IEnumerable<SystemHistory> systems) => systems.Sum(system => system.Failures);

    private bool Differ(IEnumerable<IEnumerable<SystemHistory>> groups)
    {
        var largest = groups.Where(group => Failures(group) >= LeastFailures)
            .OrderByDescending(Failures).Take(MostGroups).ToList();

        // Past this many failures the evidence is tempered, and no longer compares between fleets.
        double room = BandedRecords.MostFailures / Math.Max(1, largest.Count);
        List<SystemHistory> Sample(IEnumerable<SystemHistory> group)
        {
            double taken = 0;
            return [.. group.Where(system => system.Failures <= room)
                .TakeWhile(system => (taken += system.Failures) <= room)];
        }

        var samples = largest.ConvertAll(Sample).FindAll(sample => Failures(sample) >= LeastFailures);
        return samples.Count > 1 && AreBetterApart(
            samples.Select(sample => logEvidence(new(sample))), logEvidence(new(samples.SelectMany(each => each))));
    }
}
