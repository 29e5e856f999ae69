namespace Reliability.Import.Layouts;

/// <summary>An asset that had no record up to one age, was in service up to another, and failed between.</summary>
internal sealed record QuietStart(double QuietTo, double WatchedTo, double[] Failures);

/// <summary>Judges whether assets can have had no failures before their log began, or only no records.</summary>
internal static class QuietAges
{
    /// <summary>
    /// In a complete log, a failure at some age is as likely on any asset that reached it, however the rate varies with
    /// age. So some should have fallen on the assets that passed that age before the first record.
    /// </summary>
    public static bool OthersFailedThen(IReadOnlyList<QuietStart> assets)
    {
        // Assets differ in their rates, which the chance ignores, so it must be very small.
        const double TooUnlikely = 1e-6;
        double[] quietTo = [.. assets.Select(asset => asset.QuietTo).Order()];
        double[] watchedTo = [.. assets.Select(asset => asset.WatchedTo).Order()];
        double chance = 1;
        foreach (double age in assets.SelectMany(asset => asset.Failures))
        {
            double quiet = Past(quietTo, age);
            chance *= 1 - (quiet / Math.Max(quiet + 1, Past(watchedTo, age)));
        }

        return chance < TooUnlikely;
    }

    /// <summary>Whether the failures set in more suddenly than the steepest wear-out would let them.</summary>
    public static bool EndsTooSuddenly(IReadOnlyList<QuietStart> assets)
    {
        // Under an ordinary shape the chance of a needless question is far below this one.
        const double SteepestShape = 6, TooUnlikely = 0.01;
        var ratios = assets.Where(asset => asset.QuietTo > 0)
            .SelectMany(asset => asset.Failures.Select(age => asset.QuietTo / age)).OrderDescending();

        // Given the k-th failure, each earlier one was free to fall in the quiet time. The first only marks its end.
        return ratios.Index().Any(each =>
            Math.Pow(1 - Math.Pow(Math.Min(1, each.Item), SteepestShape), each.Index - 1) < TooUnlikely
            && each.Index >= 10);
    }

    /// <summary>How many of the rising ages are above one.</summary>
    private static int Past(double[] ages, double age)
    {
        int found = Array.BinarySearch(ages, Math.BitIncrement(age));
        return ages.Length - (found < 0 ? ~found : found);
    }
}
