namespace Reliability.Tests;

/// <summary>A repairable system simulated from the definitions, with none of the product's code.</summary>
/// <param name="Hazard">W, as a function of the virtual age.</param>
/// <param name="AgeAt">Its inverse.</param>
internal sealed record Machine(Func<double, double> Hazard, Func<double, double> AgeAt)
{
    /// <summary>The share of the wear that a repair leaves.</summary>
    public double Q { get; init; } = 1;

    /// <summary>Whether that is a share of all the wear (Kijima II), and not of that since the last job.</summary>
    public bool RepairsAll { get; init; }

    public double Rho { get; init; }

    public bool OverhaulsAll { get; init; }

    /// <summary>1 over the variance of the frailty, which is then a sum of exponentials. 0 for no frailty.</summary>
    public int FrailtyShape { get; init; }

    public static Machine PowerLaw(double beta, double theta) =>
        new(age => Math.Pow(age / theta, beta), hazard => theta * Math.Pow(hazard, 1 / beta));

    public static Machine LogLinear(double rate, double growth) => new(
        age => rate * (Math.Exp(growth * age) - 1) / growth,
        hazard => 1 + (growth * hazard / rate) is > 0 and var end ? Math.Log(end) / growth : double.PositiveInfinity);

    public static Machine Bathtub(double beta, double theta, double beta2, double theta2)
    {
        double Hazard(double age) => Math.Pow(age / theta, beta) + Math.Pow(age / theta2, beta2);
        return new(Hazard, hazard =>
        {
            double low = 0, high = theta2 * Math.Pow(hazard, 1 / beta2);
            for (int step = 0; step < 34; step++)
            {
                double middle = (low + high) / 2;
                (low, high) = Hazard(middle) < hazard ? (middle, high) : (low, middle);
            }

            return high;
        });
    }

    public double DrawFrailty(Random random) =>
        FrailtyShape == 0 ? 1 : Enumerable.Range(0, FrailtyShape).Average(_ => Exponential(random));

    /// <summary>The ages at failure up to an end, of a system whose rate is multiplied.</summary>
    public IEnumerable<double> Failures(Random random, double end, double ratio, params double[] overhauls)
    {
        double now = 0, age = 0, afterJob = 0, afterOverhaul = 0;
        foreach (double stop in overhauls.Append(end))
        {
            while (AgeAt(Hazard(age) + (Exponential(random) / ratio)) is var next && now + next - age <= stop)
            {
                now += next - age;
                yield return now;
                age = afterJob = RepairsAll ? Q * next : afterJob + (Q * (next - afterJob));
            }

            age += stop - now;
            now = stop;
            age = afterJob = afterOverhaul = age - (Rho * (OverhaulsAll ? age : age - afterOverhaul));
        }
    }

    /// <summary>
    /// The mean repairs, share ended by a failure, and running time of the cycles of a (T, N) policy.
    /// </summary>
    public (double Repairs, double AtFailure, double Time) Cycles(double? age, int? limit, int count)
    {
        var random = new Random(1);
        double repairs = 0, atFailure = 0, time = 0, end = age ?? double.MaxValue;
        for (int cycle = 0; cycle < count; cycle++)
        {
            double[] failures = [.. Failures(random, end, DrawFrailty(random)).Take(limit ?? int.MaxValue)];
            bool isLast = failures.Length == limit;
            repairs += failures.Length - (isLast ? 1 : 0);
            atFailure += isLast ? 1 : 0;
            time += isLast ? failures[^1] : end;
        }

        return (repairs / count, atFailure / count, time / count);
    }

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());
}
