using System.Runtime.CompilerServices;

namespace Reliability.Core.Numerics.Vectors;

/// <summary>
/// The exponential and the logarithm, to about one unit in the last place, for arguments already known to be in range.
/// The base library's vector forms are not inlined, test every lane for special values, and switch a whole vector to scalar
/// code when one lane is large, which would make a cell depend on its neighbours. The polynomials are Chebyshev fits.
/// </summary>
internal static class LaneMath
{
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    // Adding 1.5 × 2^52 rounds to a whole number and leaves that number in the low bits.
    private const double RoundingShift = 6755399441055744;
    private const double TwoToThe52 = 4503599627370496;
    private const long BitsOfOne = 0x3FF0000000000000;
    private const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;

    /// <summary>e^x for |x| ≤ 708.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ILanes<T>
    {
        T shifted = T.MultiplyAdd(x, 1.4426950408889634, RoundingShift + 1023), power = shifted - (RoundingShift + 1023);
        T rest = T.MultiplyAdd(power, -Ln2Low, T.MultiplyAdd(power, -Ln2High, x)), square = rest * rest;
        T even = T.MultiplyAdd(square, 2.7620088445409746e-07, 2.4801521295954376e-05);
        T odd = T.MultiplyAdd(square, 2.510038549551032e-08, 2.7557268459997064e-06);
        even = T.MultiplyAdd(square, even, 0.0013888888917213717);
        odd = T.MultiplyAdd(square, odd, 0.00019841269863053618);
        even = T.MultiplyAdd(square, even, 0.04166666666662413);
        odd = T.MultiplyAdd(square, odd, 0.008333333333330062);
        even = T.MultiplyAdd(square, even, 0.5000000000000001);
        odd = T.MultiplyAdd(square, odd, 0.16666666666666669);
        T scale = shifted << 52;
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(odd, rest, even), square, rest), scale, scale);
    }

    /// <summary>ln x for a positive, normal x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : struct, ILanes<T>
    {
        // x = 2^power × mantissa with the mantissa between √½ and √2; ln mantissa = 2 atanh(ratio).
        T moved = T.AddBits(x, BitsOfOne - BitsOfRootHalf);
        T power = ((moved >>> 52) | TwoToThe52) - (TwoToThe52 + 1023);
        T mantissa = T.AddBits(moved << 12 >>> 12, BitsOfRootHalf);
        T ratio = (mantissa - 1) / (mantissa + 1), square = ratio * ratio, fourth = square * square;
        T even = T.MultiplyAdd(fourth, 0.14617807153417325, 0.1818289243253687);
        T odd = T.MultiplyAdd(fourth, 0.15331611722055008, 0.22222211089379496);
        even = T.MultiplyAdd(fourth, even, 0.28571428626253836);
        odd = T.MultiplyAdd(fourth, odd, 0.3999999999989889);
        even = T.MultiplyAdd(fourth, even, 0.666666666666667);
        T series = T.MultiplyAdd(T.MultiplyAdd(odd, square, even), square, 2);
        return T.MultiplyAdd(power, Ln2High + Ln2Low, series * ratio);
    }
}
