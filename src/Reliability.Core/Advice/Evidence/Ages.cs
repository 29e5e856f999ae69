using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>Rising ages above 0, in units of the mean age at which observation ended, with their logarithms.</summary>
internal sealed class Ages
{
    public Ages(double[] values)
    {
        (Values, Logs) = (values, new double[values.Length]);
        Spans.Log(values, Logs);
    }

    public double[] Values { get; }

    public double[] Logs { get; }

    public int Count => Values.Length;

    public void Power(double exponent, Span<double> powers) => Spans.Exp(Logs, exponent, powers);
}
