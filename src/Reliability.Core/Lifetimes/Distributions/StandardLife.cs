using MathNet.Numerics;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>The distribution of z = (y − location)/spread, where y is the age or its logarithm.</summary>
internal abstract class StandardLife
{
    public static StandardLife SmallestExtreme { get; } = new SmallestExtremeValue();

    public static StandardLife Normal { get; } = new StandardNormal();

    public abstract Jet LogDensity(double z);

    /// <summary>ln R(z), whose first derivative is minus the hazard.</summary>
    public abstract Jet LogReliability(double z);

    public abstract double LogFailureProbability(double z);

    public virtual Tails TailsAt(double z)
    {
        double logSurviving = LogReliability(z).Value, failed = -Elementary.ExpM1(logSurviving);
        return new(failed, failed > 1e-300 ? Math.Log(failed) : LogFailureProbability(z), logSurviving);
    }

    /// <summary>Failures that have the same likelihood under every line, and are no more in number.</summary>
    public virtual WeightedValues Sufficient(WeightedValues failures) => failures;

    public abstract double Quantile(double probability);

    /// <summary>The z at which −ln R reaches <paramref name="hazard"/>.</summary>
    public abstract double AtCumulativeHazard(double hazard);

    /// <summary>The mean of Z − z for a standard normal Z above z: the hazard less z, without the cancellation.</summary>
    public static double NormalMeanExcess(double z)
    {
        if (z < NormalTail.Reach)
        {
            return -Normal.LogReliability(z).First - z;
        }

        // Laplace's continued fraction for Mills' ratio.
        double tail = 0;
        for (int k = 24; k >= 1; k--)
        {
            tail = k / (z + tail);
        }

        return tail;
    }

    private sealed class SmallestExtremeValue : StandardLife
    {
        public override Jet LogDensity(double z)
        {
            double hazard = Math.Exp(z);
            return new(z - hazard, 1 - hazard, -hazard);
        }

        public override Jet LogReliability(double z)
        {
            double hazard = Math.Exp(z);
            return new(-hazard, -hazard, -hazard);
        }

        public override double LogFailureProbability(double z) => z < -40 ? z : Math.Log(-Elementary.ExpM1(-Math.Exp(z)));

        public override double Quantile(double probability) => Math.Log(-Elementary.Log1P(-probability));

        public override double AtCumulativeHazard(double hazard) => Math.Log(hazard);
    }

    private sealed class StandardNormal : StandardLife
    {
        public override Jet LogDensity(double z) => new((-0.5 * z * z) - Constants.LogSqrt2Pi, -z, -1);

        public override Jet LogReliability(double z)
        {
            if (z >= NormalTail.Reach)
            {
                double excess = NormalMeanExcess(z);
                return new(LogDensity(z).Value - Math.Log(z + excess), -(z + excess), -(z + excess) * excess);
            }

            var (value, hazard) = NormalTail.At(z);
            return new(value, -hazard, -hazard * (hazard - z));
        }

        public override Tails TailsAt(double z)
        {
            if (!(Math.Abs(z) < NormalTail.Reach))
            {
                return base.TailsAt(z);
            }

            double logFailed = NormalTail.At(-z).LogReliability;
            return new(Math.Exp(logFailed), logFailed, NormalTail.At(z).LogReliability);
        }

        // The density is quadratic, so only the mean and the variance count.
        public override WeightedValues Sufficient(WeightedValues failures)
        {
            if (failures.Length <= 2)
            {
                return failures;
            }

            var (mean, squares) = failures.Moments();
            double deviation = Math.Sqrt(squares / failures.Total), half = failures.Total / 2;
            return new([mean - deviation, mean + deviation], [half, half]);
        }

        public override double LogFailureProbability(double z) => LogReliability(-z).Value;

        public override double Quantile(double probability) => Quantiles.Normal(probability);

        public override double AtCumulativeHazard(double hazard) =>
            hazard < 0.5 ? Quantiles.Normal(-Elementary.ExpM1(-hazard)) : -Quantiles.Normal(Math.Exp(-hazard));
    }
}
