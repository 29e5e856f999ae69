using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Reliability.Cli.Grids;

/// <summary>
/// The text that the runtime gives a number, several times sooner, by Giulietti's Schubfach method. It takes only sizes
/// that are written without an exponent, for which every product is exact in 128 bits, and leaves the runtime the rest.
/// </summary>
internal static class ShortestDigits
{
    private static readonly ulong[] PowersOfFive = [.. Enumerable.Range(0, 22).Select(n => (ulong)Math.Pow(5, n))];

    /// <returns>The length of the text.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(double number, Span<byte> text)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(number);
        return number is >= 1e-4 and < 1e15 ? Write(bits & ((1UL << 52) - 1), 52, (int)(bits >> 52) - 1075, text)
            : Utf8Formatter.TryFormat(number, text, out int length) ? length : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(float number, Span<byte> text)
    {
        uint bits = BitConverter.SingleToUInt32Bits(number);
        return number is >= 1e-4f and < 1e6f ? Write(bits & ((1U << 23) - 1), 23, (int)(bits >> 23) - 150, text)
            : Utf8Formatter.TryFormat(number, text, out int length) ? length : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Write(ulong fraction, int fractionBits, int exponent, Span<byte> text)
    {
        // So many decimals that the interval which reads back as this number is from 1 to 10 of their units wide.
        // The constants are log10(2) and log10(4/3), over 2^22. Below a power of two, the interval is shorter.
        int decimals = -(((exponent * 1262611) - (fraction == 0 ? 524031 : 0)) >> 22);
        ulong quarters = (fraction | (1UL << fractionBits)) << 2, odd = fraction & 1, five = PowersOfFive[decimals];
        int shift = -exponent - decimals;
        ulong lower = Scale(quarters - (fraction == 0 ? 1UL : 2UL), five, shift) + odd;
        ulong middle = Scale(quarters, five, shift), upper = Scale(quarters + 2, five, shift) - odd;
        ulong digits = middle / 4, tens = digits / 10 * 10;
        if (lower <= 4 * tens || (4 * tens) + 40 <= upper)
        {
            digits = lower <= 4 * tens ? tens : tens + 10;
        }
        else if (lower > 4 * digits || ((4 * digits) + 4 <= upper && middle + (digits & 1) > (4 * digits) + 2))
        {
            digits++;
        }

        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        return Place(digits, decimals, text);
    }

    // In quarters of the last decimal. Whatever is shifted out sets the lowest bit, so that comparisons stay exact.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scale(ulong quarters, ulong five, int shift)
    {
        ulong high = Math.BigMul(quarters, five, out ulong low);
        return (high << (64 - shift)) | (low >> shift) | (low << (64 - shift) == 0 ? 0UL : 1UL);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(ulong digits, int decimals, Span<byte> text)
    {
        Utf8Formatter.TryFormat(digits, text, out int length);
        if (decimals == 0)
        {
            return length;
        }

        int whole = length - decimals, moved = whole > 0 ? 1 : 2 - whole, kept = Math.Max(whole, 0);
        text[kept..length].CopyTo(text[(kept + moved)..]);
        if (whole <= 0)
        {
            text[..moved].Fill((byte)'0');
        }

        text[Math.Max(whole, 1)] = (byte)'.';
        return length + moved;
    }
}
