using System.Runtime.InteropServices;
using Reliability.Core.Numerics;

namespace Reliability.Core.Processes;

/// <summary>
/// The mean age at each failure under an imperfect repair, with no frailty. The virtual age after a repair is a Markov
/// chain, which is followed on nodes that are evenly spaced in ln v. So long tails cost no more than short ones.
/// </summary>
internal sealed class FailureChain
{
    private const int MostFailures = 100_000;
    private const int MostNodes = 40_000;

    private readonly RepairProcess process;
    private readonly Work work;
    private readonly double tolerance;
    private readonly double leastAge;
    private readonly double spacing;
    private readonly (double Hazard, double Weight)[] draws;
    private readonly Dictionary<int, Move> moves = [];
    private readonly List<double> ages = [0];

    private Dictionary<int, double>? masses;
    private double lastGap;
    private bool isSteady;

    public FailureChain(RepairProcess process, MeshGrade grade, Work work)
    {
        (this.process, this.work, tolerance) = (process, work, grade.Tolerance * 1e-3);
        var intensity = process.Intensity;
        bool isExact = grade == MeshGrade.Exact;
        double late = intensity.Gap(0, 50), steepness = late * intensity.Rate(late) / 50;
        leastAge = Math.Min(intensity.Scale * tolerance, intensity.Gap(0, tolerance));
        spacing = (isExact ? 0.15 : 0.5) / Math.Max(1, steepness);

        // The trapezoid rule for a standard exponential E = exp(u − e^(−u)).
        double step = isExact ? 0.15 : 0.4;
        draws = [.. Enumerable.Range(0, (int)(7.8 / step)).Select(node => (node * step) - 3.2).Select(u =>
        {
            double hazard = Math.Exp(u - Math.Exp(-u));
            return (hazard, step * hazard * (1 + Math.Exp(-u)) * Math.Exp(-hazard));
        })];
    }

    /// <summary>The mean time between failures in the long run.</summary>
    public double FinalGap()
    {
        var (intensity, q) = (process.Intensity, process.Restoration.Q);
        if (AgeGrows)
        {
            return intensity.FinalGap;
        }

        MeanAge(MostFailures);
        if (isSteady)
        {
            return lastGap;
        }

        // Repairs do so little that the age hardly wavers about the one at which they undo a mean gap.
        double Excess(double logAge) => Math.Log((1 - q) * intensity.Rate(Math.Exp(logAge))) + logAge;
        double balance = Roots.Crossing(Excess, Math.Log(intensity.Scale), -690, 690, 0.1) ?? 690;
        return 1 / intensity.Rate(Math.Exp(balance));
    }

    public double MeanAge(int failure)
    {
        while (!isSteady && ages.Count <= Math.Min(failure, MostFailures))
        {
            Advance();
        }

        int beyond = failure - (ages.Count - 1);
        if (beyond <= 0)
        {
            return ages[failure];
        }

        double q = process.Restoration.Q;
        return ages[^1] + (AgeGrows ? process.Intensity.Gap(q * ages[^1], q * beyond) / q : beyond * lastGap);
    }

    private bool AgeGrows => process.Restoration is { Q: 1 } or { Repair: RepairModel.Kijima1, Q: > 0 };

    private void Advance()
    {
        Dictionary<int, double> next = [];
        double gap = 0, total = 0;
        foreach (var (node, mass) in masses ?? new() { [-1] = 1 })
        {
            if (Math.Abs(mass) > tolerance * 1e-5)
            {
                var move = moves.TryGetValue(node, out var known) ? known : moves[node] = MoveFrom(node);
                gap += mass * move.MeanGap;
                total += mass;
                foreach (var (target, weight) in move.Targets)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(next, target, out _) += mass * weight;
                }
            }
        }

        work.Spend(10 * next.Count);
        gap /= total;
        double q = process.Restoration.Q;
        isSteady = !AgeGrows && (q == 0 || Math.Abs(gap - lastGap) <= gap * Math.Max(1e-14, tolerance * (1 - q)));
        (masses, lastGap) = (next, gap);
        ages.Add(ages[^1] + gap);
    }

    // Node −1 is a new system.
    private Move MoveFrom(int node)
    {
        double age = node < 0 ? 0 : leastAge * Math.Exp(node * spacing), meanGap = 0;
        double total = draws.Sum(draw => draw.Weight);
        Span<double> weights = stackalloc double[Stencil.Points];
        Dictionary<int, double> targets = [];
        foreach (var (hazard, weight) in draws)
        {
            double gap = process.Intensity.Gap(age, hazard);
            meanGap += gap * weight / total;
            double after = process.Restoration.Repaired(new(age + gap, age, 0)).Age;
            double position = Math.Clamp(Math.Log(after / leastAge) / spacing, 0, MostNodes);
            int first = Stencil.Around(position, MostNodes, weights);
            for (int point = 0; point < Stencil.Points; point++)
            {
                targets[first + point] = targets.GetValueOrDefault(first + point) + (weights[point] * weight / total);
            }
        }

        return new(meanGap, [.. targets]);
    }

    private sealed record Move(double MeanGap, KeyValuePair<int, double>[] Targets);
}
