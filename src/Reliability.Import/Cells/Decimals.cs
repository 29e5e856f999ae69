namespace Reliability.Import.Cells;

/// <summary>Adds numbers that people typed, so that 0.1 and 0.2 reach an end typed as 0.3 and do not pass it.</summary>
internal static class Decimals
{
    public static double Add(double left, double right) => Fits(left) && Fits(right) ? (double)((decimal)left + (decimal)right) : left + right;

    /// <summary>So that 12.4 thousand is 12,400 and not a hair more.</summary>
    public static double Times(double value, double powerOfTen) =>
        powerOfTen is > 1 and <= 1e6 && Fits(value)
            ? (double)((decimal)value * (decimal)powerOfTen)
            : value * powerOfTen;

    // The conversion keeps 15 digits, and is used only where that loses nothing.
    private static bool Fits(double value) => Math.Abs(value) < 1e20 && (double)(decimal)value == value;
}
