using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>
/// Windows of observation on the scale x = ln(t/End), on which nothing depends on the unit and no power overflows.
/// There the intensity is proportional to e^(βx), so the likelihood of β is that of an exponential family.
/// </summary>
internal sealed class Exposure(double end, Exposure.Window[] windows)
{
    /// <summary>Past this β × width, the start of a window is lost in rounding.</summary>
    public const double EndlessSpan = 45;

    /// <summary>Below this β × width, the moments come from their series.</summary>
    public const double NarrowSpan = 0.25;

    private WindowColumns? columns;

    /// <summary>The latest age observed.</summary>
    public double End { get; } = end;

    public Window[] Windows { get; } = windows;

    /// <summary>The width of the one window of one system, or else NaN.</summary>
    public double OnlyWidth { get; } = windows is [{ Count: 1 } only] ? only.Width : double.NaN;

    /// <summary>Whether this is the textbook case, with closed forms: one window that starts at age 0.</summary>
    public bool IsFromZero { get; } = windows is [{ Width: double.PositiveInfinity }];

    /// <summary>Where the End of each exposure that was pooled into this one lies on its scale.</summary>
    public double[] Shifts { get; private init; } = [];

    public static Exposure Of((double Start, double End)[] windows)
    {
        double end = windows[^1].End;
        return new(end, Array.ConvertAll(windows, window => new Window(
            Math.Log(window.End / end), Elementary.Log1P((window.End - window.Start) / window.Start), 1)));
    }

    /// <summary>The windows of several systems as one exposure, with equal windows counted once.</summary>
    public static Exposure Pool(Exposure[] exposures)
    {
        double end = exposures.Max(exposure => exposure.End);
        var pooled = new List<Window>(exposures.Length);
        var positions = new Dictionary<Window, int>(exposures.Length);
        double[] shifts = new double[exposures.Length];
        for (int i = 0; i < exposures.Length; i++)
        {
            double shift = shifts[i] = Math.Log(exposures[i].End / end);
            foreach (var own in exposures[i].Windows)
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

        return new(end, [.. pooled]) { Shifts = shifts };
    }

    /// <summary>
    /// The depth below a window's top, times β, is exponential and cut off at the span: its mass, mean and variance.
    /// </summary>
    public static (double Share, double Mean, double Variance) Depth(double span)
    {
        if (span >= EndlessSpan)
        {
            return (1, 1, 1);
        }

        if (span < NarrowSpan)
        {
            double square = span * span, tail = (1.0 / 30240) - (square * ((1.0 / 1209600) - (square / 47900160)));
            double shortfall = square * ((1.0 / 12) - (square * ((1.0 / 720) - (square * tail))));
            double mean = (span / 2) - shortfall;
            return (span / (span + (1 - mean)), mean, (mean * (span - mean)) - (2 * shortfall));
        }

        double rest = Math.Exp(-span), ratio = span / (1 - rest), cut = ratio * rest;
        return (1 - rest, 1 - cut, 1 - (cut * ratio));
    }

    /// <summary>ln ∫ e^(βx) dx over the windows.</summary>
    public double LogMass(double beta) =>
        Math.Log((OnlyWidth > 0 ? Depth(beta * OnlyWidth).Share : Integrals(beta).Mass) / beta);

    /// <summary>The mean and variance of x over the windows, under the weight e^(βx).</summary>
    public (double Mean, double Variance) Moments(double beta)
    {
        var (mass, first, second) = Integrals(beta);
        return (first / mass, (second / mass) - (first / mass * (first / mass)));
    }

    /// <summary>ln of the failures expected in the windows.</summary>
    public double LogExpected(PowerLaw model) =>
        Math.Log(model.Beta) + LogMass(model.Beta) + (model.Beta * Math.Log(End / model.Theta));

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

    private (double Mass, double First, double Second) Integrals(double beta)
    {
        if (Windows.Length >= WindowLanes.LeastWindows)
        {
            return LazyInitializer.EnsureInitialized(ref columns, InColumns).Moments(beta);
        }

        double mass = 0, first = 0, second = 0;
        foreach (var (high, width, count) in Windows)
        {
            var (share, depth, spread) = Depth(beta * width);
            double weight = count * share * (high == 0 ? 1 : Math.Exp(beta * high)), mean = high - (depth / beta);
            mass += weight;
            first += weight * mean;
            second += weight * ((mean * mean) + (spread / (beta * beta)));
        }

        return (mass, first, second);
    }

    private WindowColumns InColumns()
    {
        var all = new WindowColumns();
        foreach (var (high, width, count) in Windows)
        {
            all.Add(width, count, high);
        }

        return all;
    }

    /// <summary>From High − Width to High, watched in Count systems. The width is infinite from age 0.</summary>
    internal readonly record struct Window(double High, double Width, int Count);
}
