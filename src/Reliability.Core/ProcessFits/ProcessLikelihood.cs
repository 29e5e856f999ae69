using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>
/// The whole log-likelihood of a repair process. Once the scanned parameters are loaded, it is concave in the rest
/// (nearly so for the bathtub), which Newton's method then finds. A point is the shape, the factors' coefficients and
/// the logarithm of the scale. One caller at a time may use it.
/// </summary>
internal sealed class ProcessLikelihood
{
    private const int MostSteps = 100;

    // A maximum seldom takes more evaluations than this after its first. Further ones go on the account.
    private const int UsualTrials = 3;

    private readonly ShapeSums sums;
    private readonly Work work;
    private readonly int[] counts;
    private readonly int failures;
    private readonly int events;
    private readonly int size;
    private readonly Cholesky solver;
    private readonly double[] gradient;
    private readonly double[] information;
    private readonly double[] step;
    private readonly double[] trial;
    private readonly double[] terms;
    private readonly double[] hazards;

    // How many systems have more than j failures, for each j.
    private readonly int[] exceeding;

    private Restoration restoration;
    private double variance;
    private double frailtyConstant;

    public ProcessLikelihood(FleetRecords records, ProcessForm form, Work work)
    {
        (Records, Form, Axes, this.work) = (records, form, form.Axes, work);
        bool isPooled = !form.HasFrailty && records.TermCount == 0;
        sums = new(records, form, isPooled);
        (failures, events, size) = (records.Failures, records.EventCount, records.TermCount + 2);
        counts = isPooled ? [failures] : Array.ConvertAll(records.Tracks, track => track.Failures);
        solver = new(size);
        (gradient, step, trial, terms) = (new double[size], new double[size], new double[size], new double[size]);
        (information, hazards) = (new double[size * size], new double[counts.Length]);
        exceeding = new int[form.HasFrailty ? counts.Max() : 0];
        foreach (int count in form.HasFrailty ? counts : [])
        {
            TensorPrimitives.Add(exceeding.AsSpan(0, count), 1, exceeding.AsSpan(0, count));
        }
    }

    public FleetRecords Records { get; }

    public ProcessForm Form { get; }

    public ScanAxis[] Axes { get; }

    /// <summary>The steps of the account that one maximum takes.</summary>
    public double StepsInMaximum => 30 + events + (counts.Length * (2.0 + (size * size / 4.0)));

    public double[] Start => [Form.Intensity == IntensityForm.LogLinear ? 0 : 1, .. new double[size - 1]];

    /// <summary>
    /// Whether a shape is at the end of the range that is searched, with the likelihood still rising.
    /// </summary>
    public bool IsAtLimit(double[] point) => Form is { Intensity: not IntensityForm.Bathtub, IsConstant: false }
        && (point[0] <= sums.Range.Least || point[0] >= sums.Range.Most);

    public void Load(ReadOnlySpan<double> positions)
    {
        Span<double> values = [Form.Repair == RepairModel.Perfect ? 0 : 1, Form.FixedRho ?? 0, 0, 0, 0];
        for (int index = 0; index < Axes.Length; index++)
        {
            values[(int)Axes[index].Parameter] = Axes[index].ValueAt(positions[index]);
        }

        restoration = new(Form.Repair, values[(int)Scanned.Q], Form.Overhaul, values[(int)Scanned.Rho]);
        sums.Load(restoration);
        if (Form.Intensity == IntensityForm.Bathtub)
        {
            sums.LoadBathtub(values[(int)Scanned.EarlyShape], values[(int)Scanned.LateShape]);
        }

        (variance, frailtyConstant) = (values[(int)Scanned.FrailtyVariance], 0);
        for (int j = 1; j < exceeding.Length; j++)
        {
            frailtyConstant += exceeding[j] * Math.Log(1 + (j * variance));
        }
    }

    /// <summary>The process at a point, for a system with some terms of the factors.</summary>
    public RepairProcess ProcessAt(double[] point, ReadOnlySpan<double> row) =>
        new(sums.ToIntensity(point[0], point[^1] + Effect(point, row)), restoration, variance);

    /// <summary>The logarithm of what the factors multiply the rate by.</summary>
    public static double Effect(double[] point, ReadOnlySpan<double> row) =>
        row.IsEmpty ? 0 : TensorPrimitives.Dot(point.AsSpan(1, row.Length), row);

    /// <summary>Moves a point to the maximum, and returns the log-likelihood there; −∞ if it has none.</summary>
    /// <param name="tolerance">The gain at which the last step is taken on trust.</param>
    /// <param name="tilt">If given, its product with the point is added to what is maximized, but not returned.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Maximize(double[] point, double tolerance, double[]? tilt = null)
    {
        work.Spend(StepsInMaximum);
        var (least, most) = sums.Range;
        bool isShare = Form.Intensity == IntensityForm.Bathtub;
        point[0] = isShare ? Math.Clamp(point[0], 0.02, 0.98) : Math.Clamp(point[0], least, most);
        double value = Expand(point, tilt, rescales: true);
        int trials = 0;
        for (int count = 0; count < MostSteps && double.IsFinite(value) && FindStep(point[0], least, most); count++)
        {
            double gain = 0;
            for (int index = 0; index < size; index++)
            {
                gain += gradient[index] * step[index] / 2;
            }

            double bound = step[0] > 0 ? most : least, room = step[0] == 0 ? 2 : (bound - point[0]) / step[0];
            if (gain < tolerance && room > 1)
            {
                Move(point, 1, point);
                value += gain;
                break;
            }

            double share = Math.Min(1, room), next = double.NaN;
            for (int tries = 0; tries < 30 && !(next >= value - (1e-12 * Math.Abs(value))); tries++, share /= 3)
            {
                if (++trials > UsualTrials)
                {
                    work.Spend(StepsInMaximum / UsualTrials);
                }

                Move(point, share, trial);
                trial[0] = share == room ? bound : trial[0];
                next = Expand(trial, tilt, rescales: variance == 0);
            }

            if (!(next >= value - (1e-12 * Math.Abs(value))))
            {
                break;
            }

            trial.CopyTo(point, 0);
            value = next;
        }

        value -= (tilt is null ? 0 : TensorPrimitives.Dot(tilt, point)) + (failures * Math.Log(Records.Unit));
        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    /// <summary>The inverse of the information at a point, times a direction.</summary>
    public double[] Spread(double[] point, double[] direction)
    {
        double[] spread = new double[size];
        Expand([.. point], null, rescales: false);
        if (solver.Factor(information, 0))
        {
            solver.Solve(direction, spread);
        }

        return spread;
    }

    private void Move(double[] from, double share, double[] to)
    {
        for (int index = 0; index < size; index++)
        {
            to[index] = from[index] + (share * step[index]);
        }
    }

    // A shape that is at a bound, and would leave its range, stays there.
    private bool FindStep(double shape, double least, double most)
    {
        for (int held = least == most ? 1 : 0; solver.Factor(information, held); held = 1)
        {
            solver.Solve(gradient, step);
            if (!(shape <= least && step[0] < 0) && !(shape >= most && step[0] > 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="rescales">
    /// Whether to move the scale first to where as many failures are expected as were seen.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Expand(double[] point, double[]? tilt, bool rescales)
    {
        sums.Evaluate(point[0]);
        Array.Clear(gradient);
        Array.Clear(information);
        var groups = sums.Groups;
        double value = sums.AtFailures.Value + frailtyConstant, total = 0;
        for (int group = 0; group < groups.Length; group++)
        {
            double effect = size == 2 ? 0 : Effect(point, Records.Rows[group]);
            total += hazards[group] = size == 2 ? groups[group].Value : groups[group].Value * Math.Exp(effect);
            value += counts[group] * effect;
        }

        double wanted = failures + (tilt?[^1] ?? 0);
        point[^1] = rescales && (wanted > 0 || variance == 0) ? Math.Log(wanted / total) : point[^1];
        double scale = Math.Exp(point[^1]);
        value += failures * point[^1];
        (gradient[0], information[0]) = (sums.AtFailures.First, -sums.AtFailures.Second);
        terms[^1] = 1;
        for (int group = 0; group < groups.Length; group++)
        {
            double hazard = scale * hazards[group], damping = 1 / (1 + (variance * hazard));
            double expected = hazard * (1 + (counts[group] * variance)) * damping;
            value -= variance == 0 ? hazard : (counts[group] + (1 / variance)) * Elementary.Log1P(variance * hazard);
            terms[0] = hazard > 0 ? groups[group].First : 0;
            Records.Rows[group].CopyTo(terms.AsSpan(1));
            information[0] += hazard > 0 ? expected * groups[group].Second : 0;
            for (int row = 0; row < size; row++)
            {
                gradient[row] += ((row == 0 ? 0 : counts[group]) - expected) * terms[row];
                for (int column = 0; column <= row; column++)
                {
                    information[(row * size) + column] += expected * damping * terms[row] * terms[column];
                }
            }
        }

        for (int index = 0; tilt is not null && index < size; index++)
        {
            gradient[index] += tilt[index];
            value += tilt[index] * point[index];
        }

        return value;
    }
}
