using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>A function of a line's slope and offset, with its derivatives, each named for its variables.</summary>
internal readonly record struct LineTerm(
    double Value, double Slope, double Offset, double SlopeSlope, double OffsetSlope, double OffsetOffset)
{
    public static LineTerm operator +(LineTerm x, LineTerm y) => new(
        x.Value + y.Value,
        x.Slope + y.Slope,
        x.Offset + y.Offset,
        x.SlopeSlope + y.SlopeSlope,
        x.OffsetSlope + y.OffsetSlope,
        x.OffsetOffset + y.OffsetOffset);
}

/// <summary>The Weibull with ln H = slope·y − offset, y being a log-age. Each term is a logarithm.</summary>
internal readonly struct WeibullLine(double slope, double offset)
{
    // Nothing outlives this, and the products of such terms stay finite.
    private const double GreatestLogHazard = 200;

    private readonly double logSlope = Math.Log(slope);
    private readonly double spread = 1 / slope;

    /// <summary>ln(1 − exp(−rise)) as a function of ln rise: the chance of failing while H rises so much.</summary>
    public static Jet FailsInRise(double logRise)
    {
        if (logRise < -40)
        {
            return new(logRise, 1, 0);
        }

        double rise = Math.Exp(Math.Min(logRise, 6.5)), first = rise / Elementary.ExpM1(rise);
        return new(Elementary.LogComplement(-rise), first, first * (1 - rise - first));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineTerm Survival(double y)
    {
        double total = Math.Exp(double.MinNative((slope * y) - offset, GreatestLogHazard));
        return total == 0 ? default : new(-total, -total * y, total, -total * y * y, total * y, -total);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineTerm Hazard(double y) => new((slope * y) - offset + logSlope, y + spread, -1, -spread * spread, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineTerm Density(double y) => Hazard(y) + Survival(y);

    /// <summary>The rise of H over a span.</summary>
    public LineTerm Rise(FailureSpan span)
    {
        double width = Math.Clamp(span.Upper - span.Lower, 1e-17, 700 * spread);
        double ratio = width / Elementary.ExpM1(slope * width);
        double value = (slope * span.Upper) - offset + Elementary.LogComplement(-slope * width);
        return new(value, span.Upper + ratio, -1, -ratio * (ratio + width), 0, 0);
    }

    /// <summary>The chance of failing within a span.</summary>
    public LineTerm Within(FailureSpan span)
    {
        var rise = Rise(span);
        var (value, first, second) = FailsInRise(rise.Value);
        double bend = (first * rise.SlopeSlope) + (second * rise.Slope * rise.Slope);
        return Survival(span.Lower) + new LineTerm(
            value, first * rise.Slope, -first, bend, -second * rise.Slope, second);
    }
}
