using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Reliability.Core.Numerics;

/// <summary>
/// Nodes on a line, joined by springs, of which the first is fixed. How far forces move them is a sparse linear system.
/// Conjugate gradients solve it in a few steps, given the exact solution for the springs between neighbours.
/// </summary>
internal sealed class SpringChain(int nodes)
{
    private const int MostSteps = 50;

    private readonly List<(int From, int To, double Stiffness)> longer = [];

    // All the springs at each node, and those between it and the one before.
    private readonly double[] diagonal = new double[nodes];
    private readonly double[] beside = new double[nodes];

    public void Add(int from, int to, double stiffness)
    {
        diagonal[from] += stiffness;
        diagonal[to] += stiffness;
        if (to == from + 1)
        {
            beside[to] += stiffness;
        }
        else
        {
            longer.Add((from, to, stiffness));
        }
    }

    /// <summary>The moves, to about three digits.</summary>
    public double[] Moves(double[] forces)
    {
        double[] left = [.. forces], moves = new double[nodes], direction = SolveNeighbours(left);
        double size = TensorPrimitives.Dot(left, direction), enough = 1e-6 * size;
        for (int step = 0; step < MostSteps && size > enough; step++)
        {
            double[] resisted = Resistance(direction);
            double length = size / TensorPrimitives.Dot(direction, resisted);
            TensorPrimitives.MultiplyAdd(direction, length, moves, moves);
            TensorPrimitives.MultiplyAdd(resisted, -length, left, left);
            double[] rough = SolveNeighbours(left);
            double next = TensorPrimitives.Dot(left, rough);
            TensorPrimitives.MultiplyAdd(direction, next / size, rough, direction);
            size = next;
        }

        return moves;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Resistance(double[] moves)
    {
        double[] forces = new double[nodes];
        for (int node = 1; node < nodes; node++)
        {
            forces[node] += (diagonal[node] * moves[node]) - (beside[node] * moves[node - 1]);
            forces[node - 1] -= beside[node] * moves[node];
        }

        foreach (var (from, to, stiffness) in longer)
        {
            forces[from] -= stiffness * moves[to];
            forces[to] -= stiffness * moves[from];
        }

        return forces;
    }

    // Thomas' algorithm for the three middle diagonals.
    private double[] SolveNeighbours(double[] forces)
    {
        double[] pivots = [.. diagonal], moves = [0, .. forces.AsSpan(1)];
        for (int node = 2; node < nodes; node++)
        {
            double share = beside[node] / pivots[node - 1];
            pivots[node] -= share * beside[node];
            moves[node] += share * moves[node - 1];
        }

        for (int node = nodes - 1; node > 0; node--)
        {
            moves[node] = (moves[node] + (node + 1 < nodes ? beside[node + 1] * moves[node + 1] : 0)) / pivots[node];
        }

        return moves;
    }
}
