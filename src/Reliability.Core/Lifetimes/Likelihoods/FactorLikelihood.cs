using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The likelihood of a family whose time is stretched by factors. The coordinates are the family's two, and then one
/// for each term: a record's own last coordinate is the family's plus the sum of its terms' effects.
/// </summary>
internal sealed class FactorLikelihood : Likelihood
{
    // The columns of so many rows stay in the first-level cache.
    private const int BlockRows = 256;
    private const double Step = 5e-5;

    private readonly FamilyForm form;
    private readonly Axis axis;
    private readonly CancellationToken cancellationToken;

    // A line's exact ages and entries, where z is the sum of each coordinate times its column.
    private readonly double[][] columns;
    private readonly double[] failed;
    private readonly double[] exits;

    // Every other record, with the weight of each of the later coordinates in its own last one.
    private readonly (LifeRecord Record, double Weight, double[] Terms)[] others;

    /// <param name="terms">Those of the sample's design that take part.</param>
    /// <param name="weights">What each record counts for, in place of its count.</param>
    public FactorLikelihood(
        LifeSample sample, FamilyForm form, Axis axis, int[] terms, double[]? weights, CancellationToken cancellation)
        : base([.. form.Coordinates, .. terms.Select(_ => Coordinate.Unbounded)], form.Held)
    {
        (this.form, this.axis, cancellationToken) = (form, axis.InOwnUnit(), cancellation);
        var (records, design) = (sample.Records, sample.Factors!);
        int exact = form is LineForm ? sample.Failures.Length + sample.Suspensions.Length : 0;
        List<int> rows = new(exact), entered = [], rest = [];
        for (int row = 0; row < records.Length; row++)
        {
            var record = records[row];
            if (record.IsInformative)
            {
                bool onLine = exact > 0 && (record.IsFailure | record.IsSuspension);
                (onLine ? rows : rest).Add(row);
                if (onLine && record.EntryAge > 0)
                {
                    entered.Add(row);
                }
            }
        }

        rows.AddRange(entered);
        (failed, exits) = (new double[rows.Count], new double[rows.Count]);
        columns = [.. Coordinates.Select(_ => new double[rows.Count])];
        Fill(sample, rows, exact, terms, weights);
        columns[0] = axis.Positions(new(columns[0])).Values;
        double[] Terms(int row) => [1, .. terms.Select(term => design.Row(row)[term])];
        others = [.. rest.Select(row => (records[row].Stretched(1 / axis.Origin), Weight(row), Terms(row)))];
        LogJacobian = axis.LogJacobian(new(columns[0], failed))
            - (Math.Log(axis.Origin) * others.Sum(each => each.Record.IsFailure ? each.Weight : 0));

        double Weight(int row) => weights?[row] ?? records[row].Count;
    }

    /// <summary>What turns a value into a log-likelihood of ages.</summary>
    public double LogJacobian { get; }

    /// <summary>About what one value costs, in rows of a line.</summary>
    public long Work => (failed.Length + (30L * others.Length)) * Coordinates.Count;

    public override double At(double[] point) => Expand(point).Value;

    public override Expansion Expand(double[] point)
    {
        cancellationToken.ThrowIfCancellationRequested();
        double[] gradient = new double[point.Length], hessian = new double[Expansion.Cell(point.Length, 0)];
        double value = failed.Length > 0 ? AddLines(point, gradient, hessian) : 0;
        foreach (var (record, weight, terms) in others)
        {
            var term = Differenced(record, point[0], TensorPrimitives.Dot<double>(point.AsSpan(1), terms));
            value += weight * term.Value;
            gradient[0] += weight * term.Slope;
            hessian[0] += weight * term.SlopeSlope;
            for (int row = 0; row < terms.Length; row++)
            {
                double scaled = weight * terms[row];
                var cells = hessian.AsSpan(Expansion.Cell(row + 1, 0), row + 2);
                gradient[row + 1] += scaled * term.Offset;
                cells[0] += scaled * term.OffsetSlope;
                TensorPrimitives.MultiplyAdd(
                    terms.AsSpan(0, row + 1), scaled * term.OffsetOffset, cells[1..], cells[1..]);
            }
        }

        return new(point, double.IsFinite(value) ? value : double.NegativeInfinity, gradient, hessian);
    }

    // An entry is a survival with a negative weight.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(LifeSample sample, List<int> rows, int exact, int[] terms, double[]? weights)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            var record = sample.Records[rows[i]];
            double weight = weights?[rows[i]] ?? record.Count;
            failed[i] = (i < exact & record.IsFailure ? 1 : 0) * weight;
            exits[i] = i < exact ? weight : -weight;
            columns[0][i] = i < exact ? record.Lower : record.EntryAge;
            columns[1][i] = -1;
            var values = sample.Factors!.Row(rows[i]);
            for (int term = 0; term < terms.Length; term++)
            {
                columns[term + 2][i] = -values[terms[term]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddLines(double[] point, double[] gradient, double[] hessian)
    {
        double failures = TensorPrimitives.Sum<double>(failed), value = failures * Math.Log(point[0]);
        gradient[0] = failures / point[0];
        hessian[0] = -gradient[0] / point[0];
        Span<double> buffer = stackalloc double[3 * BlockRows];
        for (int start = 0; start < failed.Length; start += BlockRows)
        {
            int count = Math.Min(BlockRows, failed.Length - start);
            Span<double> z = buffer[..count], firsts = buffer.Slice(count, count);
            var seconds = buffer.Slice(2 * count, count);
            z.Clear();
            for (int index = 0; index < point.Length; index++)
            {
                TensorPrimitives.MultiplyAdd(columns[index].AsSpan(start, count), point[index], z, z);
            }

            value += Derivatives(start, z, firsts, seconds);
            for (int row = 0, cell = 0; row < point.Length; row++)
            {
                gradient[row] += TensorPrimitives.Dot<double>(firsts, columns[row].AsSpan(start, count));
                TensorPrimitives.Multiply<double>(seconds, columns[row].AsSpan(start, count), z);
                for (int column = 0; column <= row; column++)
                {
                    hessian[cell++] += TensorPrimitives.Dot<double>(z, columns[column].AsSpan(start, count));
                }
            }
        }

        return value;
    }

    /// <summary>The sum of a block's terms, and the first two derivatives of each in its z.</summary>
    private double Derivatives(int start, Span<double> z, Span<double> firsts, Span<double> seconds)
    {
        ReadOnlySpan<double> fails = failed.AsSpan(start, z.Length), weights = exits.AsSpan(start, z.Length);
        var standard = ((LineForm)form).Standard;
        if (standard == StandardLife.SmallestExtreme)
        {
            TensorPrimitives.Exp<double>(z, seconds);
            TensorPrimitives.Multiply<double>(seconds, weights, seconds);
            TensorPrimitives.Negate<double>(seconds, seconds);
            TensorPrimitives.Add<double>(seconds, fails, firsts);
            return TensorPrimitives.Dot<double>(z, fails) + TensorPrimitives.Sum<double>(seconds);
        }

        double value = 0;
        for (int i = 0; i < z.Length; i++)
        {
            var term = fails[i] > 0 ? standard.LogDensity(z[i]) : standard.LogReliability(z[i]);
            value += weights[i] * term.Value;
            (firsts[i], seconds[i]) = (weights[i] * term.First, weights[i] * term.Second);
        }

        return value;
    }

    /// <summary>A record's term, with its derivatives in the family's two coordinates.</summary>
    private LineTerm Differenced(LifeRecord record, double first, double last)
    {
        double across = Step * Coordinates[0].Stretch(first);
        double Term(int firstSide, int lastSide)
        {
            var life = form.At([first + (firstSide * across), last + (lastSide * Step)], axis);
            double exit = record.IsFailure ? life.LogDensity(record.Lower)
                : record.IsSuspension ? life.LogReliability(record.Lower)
                : LifeLikelihood.LogProbability(life, record.Lower, record.Upper);
            return record.EntryAge > 0 ? exit - life.LogReliability(record.EntryAge) : exit;
        }

        double value = Term(0, 0);
        var (right, left, up, down) =
            (Term(1, 0) - value, Term(-1, 0) - value, Term(0, 1) - value, Term(0, -1) - value);
        double mixed = Term(1, 1) + Term(-1, -1) - (2 * value) - right - left - up - down;
        return new(
            value,
            (right - left) / (2 * across),
            (up - down) / (2 * Step),
            (right + left) / (across * across),
            mixed / (2 * across * Step),
            (up + down) / (Step * Step));
    }
}
