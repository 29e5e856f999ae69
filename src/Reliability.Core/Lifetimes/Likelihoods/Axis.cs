using System.Runtime.CompilerServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// Ages, or their logarithms, measured from a typical failure in units of the data's range. Solvers see only these
/// positions x, and so cannot depend on the unit of time.
/// </summary>
internal sealed record Axis(bool Logarithmic, double Origin, double Width)
{
    public static Axis Of(LifeSample sample, bool logarithmic)
    {
        double origin = sample.FailureCount == 0
            ? sample.GreatestAge
            : (sample.Failures.Sum() + sample.Spans.Sum(span => span.Weight * span.Upper)) / sample.FailureCount;
        double width = logarithmic ? Math.Log(sample.GreatestAge / sample.LeastAge) : sample.GreatestAge - sample.LeastAge;
        return new(logarithmic, origin, width > 0 ? width : 1);
    }

    public double Position(double age) => double.IsInfinity(age) ? age : (Logarithmic ? Math.Log(age / Origin) : age - Origin) / Width;

    // One fused pass, compiled in full at once: a server may fit a large sample only once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedValues Positions(WeightedValues ages)
    {
        double[] positions = GC.AllocateUninitializedArray<double>(ages.Length);
        int i = 0;
        for (; Logarithmic && i <= ages.Length - Lanes256.Count; i += Lanes256.Count)
        {
            (LaneMath.Log(Lanes256.Load(in ages.Values[i], 0) / Origin) / Width).Store(ref positions[i], 0);
        }

        for (; i < ages.Length; i++)
        {
            positions[i] = Position(ages.Values[i]);
        }

        return ages with { Values = positions };
    }

    public double Age(double position) =>
        Logarithmic ? Origin * Math.Exp(Width * position) : Origin + (Width * position);

    /// <summary>The axis that gives the same positions to ages in the unit of the origin.</summary>
    public Axis InOwnUnit() => new(Logarithmic, 1, Logarithmic ? Width : Width / Origin);

    /// <summary>What turns a likelihood of positions into one of ages, given the positions of the exact failures.</summary>
    public double LogJacobian(WeightedValues failures) =>
        -(failures.Total * Math.Log(Width)) - (Logarithmic ? (failures.Total * Math.Log(Origin)) + (Width * failures.Sum()) : 0);
}
