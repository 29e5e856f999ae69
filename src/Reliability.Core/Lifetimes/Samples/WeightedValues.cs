using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>Values, each with the number of parts that it stands for. Without weights, each stands for one.</summary>
internal sealed record WeightedValues(double[] Values, double[]? Weights = null)
{
    public static WeightedValues Empty { get; } = new([]);

    public int Length => Values.Length;

    public double Total { get; } = Weights?.Sum() ?? Values.Length;

    public double WeightAt(int index) => Weights?[index] ?? 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum()
    {
        double sum = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            sum += WeightAt(i) * Values[i];
        }

        return sum;
    }

    /// <summary>The weighted sum of a function, compensated (Kahan) because differences of it are taken.</summary>
    public double Sum(Func<double, double> function)
    {
        double sum = 0, lost = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            double term = (WeightAt(i) * function(Values[i])) + lost, next = sum + term;
            (sum, lost) = (next, term - (next - sum));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Greatest()
    {
        double greatest = double.NegativeInfinity;
        foreach (double value in Values)
        {
            greatest = double.MaxNative(greatest, value);
        }

        return greatest;
    }

    /// <summary>The mean, and the sum of squared distances from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Mean, double Squares) Moments()
    {
        double mean = Sum() / Total, squares = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            squares += WeightAt(i) * (Values[i] - mean) * (Values[i] - mean);
        }

        return (mean, squares);
    }

    public WeightedValues Select(Func<double, double> function) => this with { Values = Array.ConvertAll(Values, value => function(value)) };

    public WeightedValues Where(Func<double, bool> holds)
    {
        double[] kept = Array.FindAll(Values, value => holds(value));
        return new(kept, Weights?.Where((_, index) => holds(Values[index])).ToArray());
    }

    public WeightedValues Concat(WeightedValues more) => new(
        [.. Values, .. more.Values],
        (Weights ?? more.Weights) is null ? null : [.. AllWeights(), .. more.AllWeights()]);

    public IEnumerable<double> AllWeights() => Weights ?? Enumerable.Repeat(1.0, Length);

    public WeightedValues Sorted()
    {
        var copy = this with { Values = [.. Values], Weights = Weights?.ToArray() };
        Sorting.Sort(copy.Values, copy.Weights);
        return copy;
    }
}
