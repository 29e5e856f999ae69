using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>The replacement age that reliability calls for, whatever it costs, in the unit of the lives.</summary>
/// <param name="InWords">What that age is, as it ends a sentence.</param>
internal sealed record AgeLimit(double Age, string InWords)
{
    // Another age must have clearly fewer failures than the target, and than no limit.
    private const double ClearlyFewer = 0.9;

    /// <summary>
    /// The age that a target share of the parts reach. Each new part brings its early failures with it, so where those
    /// set that age, a later one is both safer and cheaper. Nothing when no age does much good.
    /// </summary>
    public static AgeLimit? Of(LifeDistribution life, double reliability, double? atMost = null)
    {
        double age = Math.Min(life.AgeAtServiceHazard(-Math.Log(reliability)), atMost ?? double.PositiveInfinity);
        if (!Require.IsPositive(age))
        {
            return null;
        }

        string share = Invariant($"{100 * reliability:G9}%");
        var target = new AgeLimit(age, $"the age that {share} of the parts reach");
        if (life is LocationScaleLife)
        {
            return target;
        }

        double Failures(double limit) => life.ServiceFailureProbability(limit) / life.Service(limit);

        double without = 1 / life.ServiceMean;
        double safest = Valleys.Dips(Failures, age, Math.Max(age, life.AgeAtServiceHazard(4))).MinBy(Failures);
        if (Failures(age) < (1 - 1e-6) * without && Failures(safest) > ClearlyFewer * Failures(age))
        {
            return target;
        }

        string why = $"Replacing sooner adds early failures, and only removing their cause lets {share} reach it";
        return Failures(safest) < ClearlyFewer * without
            ? new(safest, $"the age with the fewest failures. {why}")
            : null;
    }
}
