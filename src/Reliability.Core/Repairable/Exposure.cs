using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>
/// Windows of observation on the scale x = ln(t/End), on which nothing depends on the unit and no power overflows.
/// There the intensity is proportional to e^(βx), so the likelihood of β is that of an exponential family.
/// </summary>
internal sealed class Exposure(double end, Exposure.Window[] windows)
{
    /// <summary>The latest age observed.</summary>
    public double End { get; } = end;

    public Window[] Windows { get; } = windows;

    /// <summary>Whether this is the textbook case, with closed forms: one window that starts at age 0.</summary>
    public bool IsFromZero => Windows is [{ Width: double.PositiveInfinity }];

    public static Exposure Of((double Start, double End)[] windows)
    {
        double end = windows[^1].End;
        return new(end, Array.ConvertAll(windows, window => new Window(
            Math.Log(window.End / end), Elementary.Log1P((window.End - window.Start) / window.Start), 1)));
    }

    /// <summary>The windows of several systems as one exposure, with equal windows counted once.</summary>
    public static Exposure Pool(IReadOnlyCollection<Exposure> exposures)
    {
        double end = exposures.Max(exposure => exposure.End);
        var pooled = new List<Window>(exposures.Count);
        var positions = new Dictionary<Window, int>(exposures.Count);
        foreach (var exposure in exposures)
        {
            double shift = Math.Log(exposure.End / end);
            foreach (var own in exposure.Windows)
            {
                var window = own with { High = own.High + shift };
                if (positions.TryAdd(window, pooled.Count))
                {
                    pooled.Add(window);
                }
                else
                {
                    int position = positions[window];
                    pooled[position] = window with { Count = pooled[position].Count + window.Count };
                }
            }
        }

        return new(end, [.. pooled]);
    }

    /// <summary>
    /// The depth below a window's top, times β, is exponential and cut off at the span: its mass, mean and variance.
    /// </summary>
    public static (double Share, double Mean, double Variance) Depth(double span)
    {
        if (span >= 45)
        {
            return (1, 1, 1);
        }

        double share = -Elementary.ExpM1(-span);
        double cut = span * (1 - share) / share;
        return span < 1e-3
            ? (share, (span / 2) - (span * span / 12), span * span / 12)
            : (share, 1 - cut, 1 - (cut * span / share));
    }

    /// <summary>ln ∫ e^(βx) dx over the windows, and the mean and variance of x under that weight.</summary>
    public (double LogMass, double Mean, double Variance) Moments(double beta)
    {
        double mass = 0, first = 0, second = 0;
        foreach (var window in Windows)
        {
            var (share, depth, spread) = Depth(beta * window.Width);
            double weight = window.Count * share * (window.High == 0 ? 1 : Math.Exp(beta * window.High)), mean = window.High - (depth / beta);
            mass += weight;
            first += weight * mean;
            second += weight * ((mean * mean) + (spread / (beta * beta)));
        }

        return (Math.Log(mass / beta), first / mass, (second / mass) - (first / mass * (first / mass)));
    }

    /// <summary>ln of the failures expected in the windows.</summary>
    public double LogExpected(PowerLaw model) => Math.Log(model.Beta) + Moments(model.Beta).LogMass + (model.Beta * Math.Log(End / model.Theta));

    /// <summary>One system's windows, cut short or with the last drawn out, so that they hold the given expected failures.</summary>
    public Exposure Until(PowerLaw model, double expected)
    {
        double logScale = Math.Log(End / model.Theta);
        for (int i = 0; ; i++)
        {
            double low = Windows[i].High - Windows[i].Width;
            double atStart = Math.Exp(model.Beta * (low + logScale)), within = Math.Exp(model.Beta * (Windows[i].High + logScale)) - atStart;
            if (expected <= within || i == Windows.Length - 1)
            {
                double high = (Math.Log(atStart + expected) / model.Beta) - logScale;
                var kept = Windows[..(i + 1)];
                for (int earlier = 0; earlier < i; earlier++)
                {
                    kept[earlier] = kept[earlier] with { High = kept[earlier].High - high };
                }

                kept[i] = new(0, Elementary.Log1P(expected / atStart) / model.Beta, 1);
                return new(End * Math.Exp(high), kept);
            }

            expected -= within;
        }
    }

    /// <summary>From High − Width to High, watched in Count systems. The width is infinite from age 0.</summary>
    internal readonly record struct Window(double High, double Width, int Count);
}
