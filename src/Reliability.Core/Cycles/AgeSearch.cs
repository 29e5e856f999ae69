using Reliability.Core.Numerics;

namespace Reliability.Core.Cycles;

/// <summary>Where the dips of a rate are looked for, on an axis that is free of the unit of time.</summary>
/// <param name="Nodes">Rising positions, so close that no dip hides between two of them.</param>
/// <param name="Slope">A number with the sign of the rate's derivative at a position.</param>
/// <param name="Earliest">How far back to look when the rate already rises at the first node.</param>
internal sealed record AgeScan(
    IEnumerable<double> Nodes, Func<double, double> Slope, Func<double, double> AgeAt, Func<double, double> Earliest)
{
    /// <summary>Ages at which the slope may jump, so that a dip can lie exactly there.</summary>
    public IReadOnlyList<double> Corners { get; init; } = [];
}

/// <summary>
/// The best age on any curve of cycles. It solves for where the slope of the rate changes sign, since the rate itself
/// is too flat there to give the age to full precision. A rate can dip more than once, so every dip is polished.
/// </summary>
internal static class AgeSearch
{
    /// <summary>The best policy on the curve. It has no age when an age limit saves nothing.</summary>
    public static Candidate Best(CycleCurve curve, Tariff tariff)
    {
        curve = curve.Under(tariff);
        if (curve.KnownBest(tariff) is { } known)
        {
            return known;
        }

        var withoutAge = curve.Priced(null, tariff);
        var deepest = withoutAge with { Rate = double.PositiveInfinity };
        foreach (var candidate in Dips(curve, tariff, risesInTheEnd: double.IsPositiveInfinity(withoutAge.Rate)))
        {
            deepest = candidate.Rate < deepest.Rate ? candidate : deepest;
        }

        return withoutAge.UnlessBeatenBy(deepest, curve.LeastSaving);
    }

    /// <summary>Every age that does better than those around it.</summary>
    public static IEnumerable<Candidate> Dips(CycleCurve curve, Tariff tariff, bool risesInTheEnd = false)
    {
        var scan = curve.Under(tariff).Scan(tariff);

        // A root that lies a rounding past a corner would be charged for the hazard there, which may be infinite.
        double Snapped(double age) => scan.Corners.FirstOrDefault(corner => Math.Abs(age - corner) < 1e-11 * age, age);

        return Dips(scan, risesInTheEnd).Select(dip => curve.Priced(Snapped(scan.AgeAt(dip)), tariff));
    }

    private static List<double> Dips(AgeScan scan, bool risesInTheEnd)
    {
        List<double?> dips = [];
        (double X, double Y) previous = (0, double.NaN);
        foreach (double position in scan.Nodes)
        {
            var node = (X: position, Y: scan.Slope(position));
            if (node.Y > 0 && previous.Y <= 0)
            {
                dips.Add(Roots.Between(scan.Slope, previous, node));
            }
            else if (node.Y > 0 && double.IsNaN(previous.Y))
            {
                dips.Add(Roots.Towards(scan.Slope, position, scan.Earliest(position), 1e-9));
            }

            previous = node;
        }

        if (risesInTheEnd && previous.Y <= 0)
        {
            dips.Add(Roots.Towards(scan.Slope, previous.X, previous.X + 200, 1));
        }

        return [.. dips.OfType<double>()];
    }
}
