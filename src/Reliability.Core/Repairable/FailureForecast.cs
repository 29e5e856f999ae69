using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>The failures to come in a period, if the model holds and nothing is replaced. The count is Poisson.</summary>
/// <param name="UpperCount">The least count that is not exceeded with a chance of 95%.</param>
/// <param name="FirstCount">The count that the first of the probabilities is for; the rest follow one by one.</param>
/// <param name="Probabilities">They leave out less than 1e-9 in all. Empty when over a million failures are expected.</param>
public sealed record FailureForecast(double Period, double ExpectedFailures, double ProbabilityOfAny, long UpperCount, long FirstCount, IReadOnlyList<double> Probabilities)
{
    private const double MostListed = 1e6;
    private const double MostExpected = 1e10;

    /// <summary>That of the mean, where the count was simulated.</summary>
    internal double? StandardError { get; init; }

    public static FailureForecast Of(PowerLaw model, double age, double period) =>
        OfMean(model.ExpectedFailures(Require.NonNegative(age), Require.Positive(period)), period, nameof(period));

    internal static FailureForecast OfMean(double mean, double period, string field)
    {
        if (!(mean <= MostExpected))
        {
            throw Require.Refusal(field, "short enough that at most 1e10 failures are expected", period);
        }

        long first = (long)Math.Max(0, mean - (7 * Math.Sqrt(mean))), last = (long)(mean + (7 * Math.Sqrt(mean)) + 12);
        long low = first, high = last;
        while (low < high)
        {
            long middle = (low + high) / 2;
            (low, high) = IncompleteGamma.Upper(middle + 1, mean) >= 0.95 ? (low, middle) : (middle + 1, high);
        }

        int listed = mean <= MostListed ? (int)(last - first + 1) : 0;
        double[] probabilities = [.. Enumerable.Range(0, listed).Select(i => IncompleteGamma.PoissonTerm(first + i, mean))];
        return new(period, mean, -Elementary.ExpM1(-mean), low, first, probabilities);
    }
}
