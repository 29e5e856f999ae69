using System.Numerics.Tensors;
using Reliability.Core.Advice;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Schedules;

namespace Reliability.Core.Studies;

/// <summary>The lives that an advice weighed, as one life that a schedule can price.</summary>
internal static class WeighedLives
{
    private const int EvenNodes = 96;
    private const int BodyNodes = 48;
    private const int LivesDrawn = 200;

    // Beyond this multiple of the advised age, one averaged life miscounts the failures that follow each other.
    private const double TrustedAges = 3;

    /// <summary>Its reliability is the weighted mean of theirs, and so is its long-run rate of failures.</summary>
    /// <param name="fitted">The one fitted life of a unit, which shows where the ages matter.</param>
    /// <param name="parts">How many of the lives end together.</param>
    public static PartLife? Averaged(PolicyAdvice advice, PartLife fitted, int parts)
    {
        double[] ages = AgesFor(fitted.Distribution);
        double[] failed = new double[ages.Length], kept = new double[ages.Length];
        double rate = 0;
        foreach (var life in advice.Lives)
        {
            double[] reliability = life.CumulativeHazard(ages);
            for (int node = 0; node < ages.Length; node++)
            {
                double hazard = parts * reliability[node];
                reliability[node] = Math.Exp(-hazard);
                failed[node] += life.Weight * (hazard < 1e-8 ? hazard : 1 - reliability[node]);
            }

            TensorPrimitives.MultiplyAdd(reliability, life.Weight, kept, kept);
            rate += life.Weight / MeanOf(ages, reliability);
        }

        if (LifeBelief.Usable(1 / rate / fitted.UnitsPerDay) is not { } mean)
        {
            return null;
        }

        var hazards = failed.Zip(kept, (share, rest) => share < 0.5 ? -Elementary.Log1P(-share) : -Math.Log(rest));
        return new(new TabulatedLife(ages, hazards), fitted.UnitsPerDay)
        {
            Mean = mean,
            TrustedDays = TrustedAges * advice.Best.Age / fitted.UnitsPerDay,
            Plausible = _ => Drawn(advice.Lives, ages, parts),
        };
    }

    // Some span the whole range, and some crowd where the fit has its failures.
    private static double[] AgesFor(LifeDistribution fitted)
    {
        double mean = fitted.ServiceMean;
        var even = Enumerable.Range(0, EvenNodes).Select(node => mean * Math.Pow(10, -4 + (6.0 * node / EvenNodes)));
        var body = Enumerable.Range(0, BodyNodes)
            .Select(node => fitted.AgeAtServiceHazard(Math.Pow(10, -3.5 + (4.5 * node / BodyNodes))))
            .Where(age => age > 1e-4 * mean && age < 50 * mean);
        return [.. even.Concat(body).Order().DistinctBy(age => Math.Round(1e6 * Math.Log(age / mean)))];
    }

    private static double MeanOf(double[] ages, double[] reliability)
    {
        double mean = ages[0] * reliability[0];
        for (int node = 1; node < ages.Length; node++)
        {
            mean += (ages[node] - ages[node - 1]) * (reliability[node] + reliability[node - 1]) / 2;
        }

        return mean;
    }

    /// <summary>Lives of equal weight, taken at even steps through the weights.</summary>
    private static List<LifeDistribution> Drawn(IReadOnlyList<WeighedLife> lives, double[] ages, int parts)
    {
        List<LifeDistribution> drawn = [];
        double passed = 0;
        foreach (var life in lives)
        {
            passed += life.Weight;
            if ((int)Math.Round(passed * LivesDrawn) - drawn.Count is > 0 and var times)
            {
                var table = new TabulatedLife(ages, life.CumulativeHazard(ages).Select(hazard => parts * hazard));
                drawn.AddRange(Enumerable.Repeat(table, times));
            }
        }

        return drawn;
    }
}
