using MathNet.Numerics.Integration;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// ∫ R dt by quadrature, for a family that has no formula for it. The ages are cut into panels on which the integrand
/// hardly bends, and the totals up to each are kept, so that a value costs one short Gauss rule.
/// </summary>
internal sealed class ServiceTable
{
    private const double Negligible = 1e-17;
    private const double LogRange = 690;
    private const double NarrowestPanel = 1e-12;

    private static readonly GaussLegendreRule Rule = new(0, 1, 8);

    private readonly LifeDistribution life;
    private readonly List<double> logAges = [], totals = [];

    public ServiceTable(LifeDistribution life)
    {
        this.life = life;
        double first = Math.Max(life.AgeAtServiceHazard(Negligible), Negligible * FirstPercent(life));
        double logAge = Math.Clamp(Math.Log(first), -LogRange, LogRange);
        double hazard = HazardAt(logAge), total = Math.Exp(logAge - hazard), width = 1;
        logAges.Add(logAge);
        totals.Add(total);
        while (logAge < LogRange && Math.Exp(logAge - hazard) > Negligible * total)
        {
            width = Math.Min(1, 2 * width);
            double most = hazard + Math.Clamp(hazard, Negligible, 1);
            while (width > NarrowestPanel && HazardAt(logAge + width) > most)
            {
                width /= 2;
            }

            total += Integral(logAge, logAge + width, null);
            logAge += width;
            hazard = HazardAt(logAge);
            logAges.Add(logAge);
            totals.Add(total);
        }
    }

    /// <summary>The age at which the panels start. Next to nothing is served before it.</summary>
    public double FirstAge => Math.Exp(logAges[0]);

    /// <summary>Infinite when the integral has not levelled off within the range of a double.</summary>
    public double Mean => logAges[^1] < LogRange ? totals[^1] : double.PositiveInfinity;

    /// <summary>The squared coefficient of variation.</summary>
    public double Variation => double.IsFinite(Mean)
        ? Math.Max(1e-15, (Integral(age => 2 * age / Mean) / Mean) + Math.Pow(FirstAge / Mean, 2) - 1)
        : double.PositiveInfinity;

    /// <summary>∫ R·factor dt from <see cref="FirstAge"/> on.</summary>
    public double Integral(Func<double, double> factor) =>
        logAges.Zip(logAges.Skip(1), (from, to) => Integral(from, to, factor)).Sum();

    public double UpTo(double age)
    {
        double logAge = Math.Log(age);
        if (!(logAge > logAges[0]))
        {
            return age * Math.Exp(-life.ServiceHazard(age));
        }

        int found = logAges.BinarySearch(logAge), panel = found < 0 ? ~found - 1 : found;
        return panel == logAges.Count - 1 ? totals[panel] : totals[panel] + Integral(logAges[panel], logAge, null);
    }

    private static double FirstPercent(LifeDistribution life) =>
        life.AgeAtServiceHazard(0.01) is var age && double.IsFinite(age) ? Math.Max(0, age) : 0;

    private double HazardAt(double logAge) => life.ServiceHazard(Math.Exp(logAge));

    private double Integral(double from, double to, Func<double, double>? factor)
    {
        double sum = 0;
        for (int node = 0; node < Rule.Order; node++)
        {
            double logAge = from + ((to - from) * Rule.GetAbscissa(node));
            double served = Rule.GetWeight(node) * Math.Exp(logAge - HazardAt(logAge));
            sum += factor is null || served == 0 ? served : served * factor(Math.Exp(logAge));
        }

        return sum * (to - from);
    }
}
