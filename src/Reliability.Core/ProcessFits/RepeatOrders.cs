using Reliability.Core.Numerics;
using Reliability.Core.Repairable;
using static System.FormattableString;

namespace Reliability.Core.ProcessFits;

/// <summary>Failures that follow another so closely, and so often, that they are likely to be the same job.</summary>
/// <param name="Within">A twentieth of the observed time for each failure.</param>
/// <param name="Count">The failures that came sooner than that after the one before.</param>
internal sealed record RepeatOrders(double Within, int Count)
{
    public Notice Notice => new(
        "REPEAT_ORDERS",
        Invariant($"{Count} failures came within {Within:G3} of the one before, far more than chance explains. ")
        + "If they are repeat orders for one fault, merge them: they pass for bad repairs, and can reverse advice.");

    /// <summary>Of the gaps under six such times, chance puts at most a fifth under one.</summary>
    public static RepeatOrders? In(Fleet fleet)
    {
        double watched = fleet.ByName.Sum(system => system.Windows.Sum(window => window.End - window.Start));
        double within = 0.05 * watched / fleet.Failures;
        int near = 0, close = 0;
        foreach (var system in fleet.Systems)
        {
            for (int next = 1; next < system.Ages.Length; next++)
            {
                double gap = system.Ages[next] - system.Ages[next - 1];
                near += gap < 6 * within ? 1 : 0;
                close += gap < within ? 1 : 0;
            }
        }

        bool isUnlikely = close > 0 && IncompleteBeta.Regularized(close, near - close + 1, 0.2) <= 0.01;
        return isUnlikely && close > 2 * CloseByChance(fleet, within) ? new(within, close) : null;
    }

    /// <summary>Rising failure ages without those that repeat the one before.</summary>
    public double[] Merged(double[] ages) =>
        [.. ages.Where((age, index) => index == 0 || age - ages[index - 1] >= Within)];

    // Steep wear, a bad system or short records bunch failures too. So each system's other failures are taken to fall
    // in its own windows, by a rough power law.
    private static double CloseByChance(Fleet fleet, double within)
    {
        double logs = -fleet.ByName.Sum(system => system.SumOfLogs);
        double beta = Math.Clamp(fleet.ByName.Sum(system => system.Ages.Length) / logs, 0.2, 20), expected = 0;
        foreach (var system in fleet.ByName.Where(system => system.Ages.Length > 1))
        {
            double Share(double age) => Math.Pow(Math.Min(1, age / system.End), beta);
            double watched = system.Windows.Sum(window => Share(window.End) - Share(window.Start));
            double Chance(double age) => Math.Min(1, (Share(age + within) - Share(age)) / watched);
            expected += system.Ages.Sum(age => 1 - Math.Pow(1 - Chance(age), system.Ages.Length - 1));
        }

        return expected;
    }
}
