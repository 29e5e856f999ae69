using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>The renewal function of a life that is known on a grid of ages, to about a part in a thousand.</summary>
internal static class BlockRenewals
{
    private const int Steps = 96;

    /// <param name="failed">The chance of a failure by each age.</param>
    public static void Fill(double[] ages, double[] failed, Span<double> renewals)
    {
        double mean = 0;
        for (int at = 0; at < ages.Length; at++)
        {
            mean += at == 0 ? ages[0] : (ages[at] - ages[at - 1]) * (1 - ((failed[at] + failed[at - 1]) / 2));
        }

        // F at each half step. That at the middles is kept in reverse, so that each convolution is one dot product.
        double step = Math.Min(4 * mean, ages[^1]) / Steps;
        Span<double> ends = stackalloc double[Steps + 1], middles = stackalloc double[Steps];
        for (int half = 1, at = 0; half <= 2 * Steps; half++)
        {
            double age = half * step / 2;
            while (at + 1 < ages.Length && ages[at] < age)
            {
                at++;
            }

            var (from, before) = at == 0 ? (0, 0) : (ages[at - 1], failed[at - 1]);
            double chance = double.Lerp(before, failed[at], (age - from) / (ages[at] - from));
            (half % 2 == 0 ? ref ends[half / 2] : ref middles[Steps - 1 - (half / 2)]) = Math.Min(chance, 1 - 1e-9);
        }

        // H = F + ∫ F(t − x) dH(x). What is kept is H − F, which is smoother.
        Span<double> rises = stackalloc double[Steps], later = stackalloc double[Steps + 1];
        double total = 0;
        for (int at = 0; at < Steps; at++)
        {
            double earlier = at == 0 ? 0 : Spans.Dot(rises[..at], middles.Slice(Steps - 1 - at, at));
            rises[at] = (ends[at + 1] + earlier - total) / (1 - middles[^1]);
            total += rises[at];
            later[at + 1] = total - ends[at + 1];
        }

        for (int at = 0; at < ages.Length; at++)
        {
            double place = ages[at] / step;
            renewals[at] = place >= Steps ? total + ((place - Steps) * step / mean)
                : place < 1 ? failed[at] + (later[1] * Math.Pow(failed[at] / Math.Max(ends[1], 1e-100), 2))
                : failed[at] + double.Lerp(later[(int)place], later[(int)place + 1], place % 1);
        }
    }
}
