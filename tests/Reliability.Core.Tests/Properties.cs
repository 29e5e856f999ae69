using CsCheck;

namespace Reliability.Core.Tests;

internal static class Properties
{
    public static Gen<double> LogUniform(double least, double most) =>
        Gen.Double.Unit.Select(share => least * Math.Pow(most / least, share));

    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case of a sample, so
    /// each case is a sample of its own.
    /// </summary>
    public static void Holds<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        for (uint index = 1; index <= cases; index++)
        {
            generator.Sample(property, seed: new PCG(1, index * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
