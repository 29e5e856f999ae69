using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>
/// What the likelihood needs of an intensity whose scale is left out, as a function of one shape s: the sum of ln w at
/// the failures, and each group's sum of W over its stretches. The power law is w = v^(s − 1), the log-linear
/// w = e^(sv), and the bathtub gives the share s of all the hazard to its rising part. Ages are in the fleet's unit.
/// </summary>
internal sealed class ShapeSums
{
    private const double SeriesBelow = 0.02;

    private readonly FleetRecords records;
    private readonly ProcessForm form;
    private readonly Stretch[] stretches;
    private readonly int[] groupEnds;

    // The ends and then the starts of the stretches, as v or ln v. A start at v = 0 has no logarithm, and no weight.
    private readonly double[] positions;
    private readonly double[] startWeights;
    private readonly double[] powers;

    private Restoration? loaded;
    private int count;
    private double reach;
    private double sumAtFailures;
    private Part? early;
    private Part? late;

    /// <param name="isPooled">Whether all systems are one group. Otherwise each is its own.</param>
    public ShapeSums(FleetRecords records, ProcessForm form, bool isPooled)
    {
        (this.records, this.form) = (records, form);
        stretches = new Stretch[records.EventCount];
        groupEnds = new int[isPooled ? 1 : records.Tracks.Length];
        positions = new double[2 * stretches.Length];
        powers = new double[positions.Length];
        startWeights = new double[stretches.Length];
        Groups = new Jet[groupEnds.Length];
    }

    public Jet AtFailures { get; private set; }

    /// <summary>Each group's sum of W, with the derivatives of its logarithm.</summary>
    public Jet[] Groups { get; }

    public (double Least, double Most) Range => form.Intensity switch
    {
        IntensityForm.Bathtub => (0, 1),
        IntensityForm.LogLinear => form.IsConstant ? (0, 0) : (-200 / reach, 200 / reach),
        _ => (form.Repair == RepairModel.Minimal ? 0.01 : RepairProcess.LeastMeshShape, RepairProcess.GreatestShape),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in Restoration restoration)
    {
        if (loaded == restoration)
        {
            return;
        }

        (loaded, count, early, late) = (restoration, 0, null, null);
        for (int system = 0; system < records.Tracks.Length; system++)
        {
            count += records.Tracks[system].Walk(restoration, stretches.AsSpan(count));
            groupEnds[groupEnds.Length == 1 ? 0 : system] = count;
        }

        bool inLogs = form.Intensity != IntensityForm.LogLinear;
        double perUnit = 1 / records.Unit, greatest = 0, sum = 0;
        for (int i = 0; i < count; i++)
        {
            double start = stretches[i].VirtualStart * perUnit, end = start + (stretches[i].Length * perUnit);
            bool hasWeight = start > 0 || !inLogs;
            (positions[i], positions[count + i], startWeights[i]) = (end, hasWeight ? start : 1, hasWeight ? 1 : 0);
            greatest = end > greatest ? end : greatest;
        }

        if (inLogs)
        {
            TensorPrimitives.Log(positions.AsSpan(0, 2 * count), positions.AsSpan(0, 2 * count));
        }

        for (int i = 0; i < count; i++)
        {
            sum += stretches[i].Failures * positions[i];
        }

        (reach, sumAtFailures) = (greatest, sum);
    }

    public void LoadBathtub(double earlyShape, double lateShape)
    {
        early = early?.Shape == earlyShape ? early : PartOf(earlyShape);
        late = late?.Shape == lateShape ? late : PartOf(lateShape);
    }

    public void Evaluate(double shape)
    {
        if (form.Intensity == IntensityForm.Bathtub)
        {
            Mix(shape);
            return;
        }

        bool isPower = form.Intensity == IntensityForm.PowerLaw;
        AtFailures = new((isPower ? shape - 1 : shape) * sumAtFailures, sumAtFailures, 0);
        if (!isPower && Math.Abs(shape) * reach < SeriesBelow)
        {
            SumSeries(shape);
        }
        else
        {
            SumExponentials(shape);
        }
    }

    /// <summary>The intensity in the records' own unit of time, given the logarithm of what multiplies w.</summary>
    public Intensity ToIntensity(double shape, double logScale)
    {
        static double InRange(double value) => Math.Clamp(value, Require.Smallest, Require.Largest);
        PowerIntensity Power(double beta, double logWeight) =>
            new(beta, InRange(records.Unit * Math.Exp(-(logScale + logWeight) / beta)));

        return form.Intensity switch
        {
            IntensityForm.PowerLaw => Power(shape, -Math.Log(shape)),
            IntensityForm.LogLinear =>
                new LogLinearIntensity(InRange(Math.Exp(logScale) / records.Unit), shape / records.Unit),
            _ => new BathtubIntensity(
                Power(early!.Shape, Math.Log((1 - shape) / early.Total)),
                Power(late!.Shape, Math.Log(shape / late.Total))),
        };
    }

    // Both the power law, in ln v, and the log-linear have W = ∫ e^(sx) dx.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumExponentials(double shape)
    {
        var all = powers.AsSpan(0, 2 * count);
        TensorPrimitives.Multiply(positions.AsSpan(0, all.Length), shape, all);
        TensorPrimitives.Exp(all, all);
        double inverse = 1 / shape;
        for (int group = 0, i = 0; group < groupEnds.Length; group++)
        {
            double sum = 0, first = 0, second = 0;
            for (int last = groupEnds[group]; i < last; i++)
            {
                double end = positions[i], start = positions[count + i];
                double atEnd = powers[i], atStart = powers[count + i] * startWeights[i];
                sum += atEnd - atStart;
                first += (atEnd * end) - (atStart * start);
                second += (atEnd * end * end) - (atStart * start * start);
            }

            double mean = first / sum;
            Groups[group] = new(sum * inverse, mean - inverse, (second / sum) - (mean * mean) + (inverse * inverse));
        }
    }

    // Near a growth of 0 the exponentials would cancel.
    private void SumSeries(double growth)
    {
        for (int group = 0, i = 0; group < groupEnds.Length; group++)
        {
            double sum = 0, first = 0, second = 0;
            for (; i < groupEnds[group]; i++)
            {
                double end = positions[i], start = positions[count + i], atEnd = end, atStart = start;
                for (int power = 1; power <= 7; power++)
                {
                    sum += (atEnd - atStart) / power;
                    first += ((atEnd * end) - (atStart * start)) / (power + 1);
                    second += ((atEnd * end * end) - (atStart * start * start)) / (power + 2);
                    atEnd *= growth * end / power;
                    atStart *= growth * start / power;
                }
            }

            Groups[group] = new(sum, first / sum, (second / sum) - Math.Pow(first / sum, 2));
        }
    }

    private Part PartOf(double shape)
    {
        SumExponentials(shape);
        double[] shares = Array.ConvertAll(Groups, group => group.Value * shape), rates = new double[count];
        double total = TensorPrimitives.Sum(shares);
        TensorPrimitives.Divide(shares, total, shares);
        TensorPrimitives.Multiply(positions.AsSpan(0, count), shape - 1, rates);
        TensorPrimitives.Exp(rates, rates);
        TensorPrimitives.Multiply(rates, shape / total, rates);
        return new(shape, total, shares, rates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix(double share)
    {
        double[] falling = early!.Rates, rising = late!.Rates;
        double value = 0, slope = 0, curvature = 0;
        for (int i = 0; i < count; i++)
        {
            int failures = stretches[i].Failures;
            double rate = failures == 0 ? 1 : ((1 - share) * falling[i]) + (share * rising[i]);
            double change = (rising[i] - falling[i]) / rate;
            powers[i] = rate;
            slope += failures * change;
            curvature -= failures * change * change;
        }

        TensorPrimitives.Log(powers.AsSpan(0, count), powers.AsSpan(0, count));
        for (int i = 0; i < count; i++)
        {
            value += stretches[i].Failures * powers[i];
        }

        AtFailures = new(value, slope, curvature);
        for (int group = 0; group < Groups.Length; group++)
        {
            double sum = ((1 - share) * early.Shares[group]) + (share * late.Shares[group]);
            double change = (late.Shares[group] - early.Shares[group]) / sum;
            Groups[group] = new(sum, change, -change * change);
        }
    }

    /// <summary>
    /// One power law of a bathtub, divided by its total hazard: each group's share, and each end's rate.
    /// </summary>
    private sealed record Part(double Shape, double Total, double[] Shares, double[] Rates);
}
