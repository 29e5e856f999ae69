using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>
/// Integrates a likelihood over standard normal priors by importance sampling, with no optimizer. The first round of
/// Halton points is from the prior, and each later one from a normal that fits the points so far.
/// </summary>
internal sealed class ShapeSampler
{
    private const int LeastRounds = 3;
    private const int MostRounds = 12;

    // A model that stays this far below the best in log-evidence needs no more rounds.
    private const double Hopeless = 15;

    private static readonly int[] Bases = [2, 3, 5];
    private static readonly double[][] Normals = [.. Bases.Select(radix =>
        Enumerable.Range(1, MostRounds << 7).Select(index => Quantiles.Normal(Halton(index, radix))).ToArray())];

    private readonly int size;
    private readonly List<Proposal> proposals = [];
    private readonly List<double> logTargets = [];
    private readonly List<double> densities = [];

    /// <param name="toBeat">The greatest log-evidence of the other models.</param>
    public ShapeSampler(int dimensions, Func<double[], double> logLikelihood, double toBeat)
    {
        size = dimensions;
        int count = size == 0 ? 1 : 1 << (4 + size);
        var proposal = new Proposal(new double[size], Identity(size));
        List<double> tops = [];
        while (true)
        {
            AddRound(proposal, count, logLikelihood);
            double[] logs = [.. logTargets.Select((target, at) => target - Math.Log(densities[at] * count))];
            double top = Spans.Survey(logs).Most;
            tops.Add(Spans.Survey([.. logTargets]).Most);
            Weights = double.IsFinite(top) ? Tempered(logs, top, 1) : new double[logs.Length];
            LogEvidence = top + Math.Log(Spans.Survey(Weights).Sum);
            bool isSettled = tops.Count >= LeastRounds && EffectiveCount(Weights) >= 0.4 * count;
            bool isHopeless = tops.Count >= LeastRounds && tops[^1] + (4 * (tops[^1] - tops[^3])) < toBeat - Hopeless;
            if (size == 0 || !double.IsFinite(top) || isSettled || isHopeless || tops.Count == MostRounds)
            {
                return;
            }

            proposal = Fitted(logs, top, proposal);
        }
    }

    public List<double[]> Points { get; } = [];

    /// <summary>Those of the points, in proportion.</summary>
    public double[] Weights { get; }

    public double LogEvidence { get; }

    private static double Halton(int index, int radix)
    {
        double value = 0;
        for (double digit = 1.0 / radix; index > 0; index /= radix, digit /= radix)
        {
            value += digit * (index % radix);
        }

        return value;
    }

    private static double[] Identity(int size) =>
        [.. Enumerable.Range(0, size * size).Select(cell => cell % (size + 1) == 0 ? 1.0 : 0)];

    private static double[] Tempered(double[] logs, double top, double power)
    {
        double[] weights = new double[logs.Length];
        Spans.Linear(logs, 1, -top, weights);
        Spans.Exp(weights, power, weights);
        return weights;
    }

    private static double EffectiveCount(double[] weights) =>
        Math.Pow(Spans.Survey(weights).Sum, 2) / Spans.Dot(weights, weights);

    // Every point is weighed against all the rounds' densities together.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRound(Proposal proposal, int count, Func<double[], double> logLikelihood)
    {
        proposals.Add(proposal);
        for (int at = 0; at < Points.Count; at++)
        {
            densities[at] += proposal.Density(Points[at]);
        }

        for (int added = 0; added < count; added++)
        {
            double[] point = proposal.Point(Points.Count);
            double target = logLikelihood(point), density = 0;
            foreach (double z in point)
            {
                target -= z * z / 2;
            }

            foreach (var each in proposals)
            {
                density += each.Density(point);
            }

            Points.Add(point);
            logTargets.Add(double.IsFinite(target) ? target : double.NegativeInfinity);
            densities.Add(density);
        }
    }

    // While a few points hold all the weight it is flattened, or the search would close in on them too soon.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Proposal Fitted(double[] logs, double top, Proposal last)
    {
        double[] weights = Weights;
        for (double power = 0.5; power > 1e-9 && EffectiveCount(weights) < 3 * size; power /= 2)
        {
            weights = Tempered(logs, top, power);
        }

        double total = Spans.Survey(weights).Sum;
        double[] mean = new double[size], covariance = [.. last.Covariance.Select(cell => 0.05 * cell)];
        for (int at = 0; at < weights.Length; at++)
        {
            for (int row = 0; row < size; row++)
            {
                mean[row] += weights[at] / total * Points[at][row];
            }
        }

        for (int at = 0; at < weights.Length; at++)
        {
            double[] point = Points[at];
            for (int cell = 0; cell < covariance.Length; cell++)
            {
                var (row, column) = Math.DivRem(cell, size);
                double product = (point[row] - mean[row]) * (point[column] - mean[column]);
                covariance[cell] += 1.5 * weights[at] / total * product;
            }
        }

        return new(mean, covariance);
    }

    /// <summary>A normal distribution. Its density leaves out the powers of 2π, as the prior's does.</summary>
    private sealed class Proposal
    {
        private readonly double[] mean;
        private readonly double[] root;
        private readonly double height = 1;

        public Proposal(double[] mean, double[] covariance)
        {
            (this.mean, Covariance, root) = (mean, covariance, new double[covariance.Length]);
            int size = mean.Length;
            for (int row = 0; row < size; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    double rest = covariance[(row * size) + column];
                    for (int earlier = 0; earlier < column; earlier++)
                    {
                        rest -= root[(row * size) + earlier] * root[(column * size) + earlier];
                    }

                    root[(row * size) + column] =
                        row == column ? Math.Sqrt(Math.Max(rest, 1e-16)) : rest / root[column * (size + 1)];
                }

                height /= root[row * (size + 1)];
            }
        }

        public double[] Covariance { get; }

        public double[] Point(int index)
        {
            double[] point = [.. mean];
            for (int row = 0; row < point.Length; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    point[row] += root[(row * point.Length) + column] * Normals[column][index];
                }
            }

            return point;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Density(double[] point)
        {
            Span<double> standard = stackalloc double[3];
            double squares = 0;
            for (int row = 0; row < point.Length; row++)
            {
                double rest = point[row] - mean[row];
                for (int column = 0; column < row; column++)
                {
                    rest -= root[(row * point.Length) + column] * standard[column];
                }

                standard[row] = rest / root[row * (point.Length + 1)];
                squares += standard[row] * standard[row];
            }

            return height * Math.Exp(-squares / 2);
        }
    }
}
