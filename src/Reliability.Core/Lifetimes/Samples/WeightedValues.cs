using System.Numerics.Tensors;

namespace Reliability.Core.Lifetimes;

/// <summary>Values, each with the number of parts that it stands for.</summary>
internal sealed record WeightedValues(double[] Values, double[] Weights)
{
    public static WeightedValues Empty { get; } = new([], []);

    public int Length => Values.Length;

    public double Total { get; } = TensorPrimitives.Sum<double>(Weights);

    public double Sum()
    {
        double sum = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            sum += Weights[i] * Values[i];
        }

        return sum;
    }

    /// <summary>The mean, and the sum of squared distances from it.</summary>
    public (double Mean, double Squares) Moments()
    {
        double mean = Sum() / Total, squares = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            squares += Weights[i] * (Values[i] - mean) * (Values[i] - mean);
        }

        return (mean, squares);
    }

    public WeightedValues Select(Func<double, double> function) => this with { Values = Array.ConvertAll(Values, value => function(value)) };

    public WeightedValues Sorted()
    {
        double[] values = [.. Values], weights = [.. Weights];
        Array.Sort(values, weights);
        return this with { Values = values, Weights = weights };
    }
}
