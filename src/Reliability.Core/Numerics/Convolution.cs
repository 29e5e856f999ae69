using System.Numerics.Tensors;

namespace Reliability.Core.Numerics;

internal static class Convolution
{
    /// <summary>The chances of the sum of two independent counts. It is quickest with the longer first.</summary>
    public static double[] Of(double[] first, IReadOnlyList<double> second)
    {
        double[] chances = new double[first.Length + second.Count - 1];
        for (int shift = 0; shift < second.Count; shift++)
        {
            var shifted = chances.AsSpan(shift, first.Length);
            TensorPrimitives.MultiplyAdd(first, second[shift], shifted, shifted);
        }

        return chances;
    }
}
