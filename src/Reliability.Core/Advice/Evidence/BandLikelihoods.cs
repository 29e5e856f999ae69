using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>The likelihood integrated over ln λ, with the peak's place and curvature.</summary>
internal readonly record struct ScalePeak(double LogEvidence, double Scale, double Information);

/// <summary>A variance of gamma frailty among some systems, and its prior.</summary>
/// <param name="Constant">The part of the log-likelihood that depends on the counts alone.</param>
internal sealed record FrailtyLevel(double Variance, double Prior, double Constant)
{
    public static FrailtyLevel None { get; } = new(0, 1, 0);

    public static FrailtyLevel Of(double variance, double prior, IEnumerable<int> failures)
    {
        double Term(int count) => SpecialFunctions.GammaLn(count + (1 / variance))
            - SpecialFunctions.GammaLn(1 / variance) + (count * Math.Log(variance));
        return new(variance, prior, failures.CountBy(count => count).Sum(each => each.Value * Term(each.Key)));
    }
}

/// <summary>The likelihood of a rate λ·g on banded records. One caller at a time may use it.</summary>
/// <param name="groups">Those of the records. They are needed only for frailty.</param>
/// <param name="power">To which the likelihood is raised.</param>
internal sealed class BandLikelihoods(BandedRecords records, SystemGroup[] groups, double power)
{
    private const int MostSteps = 12;

    private readonly double[] cumulative = new double[records.Bands.Count];
    private readonly double[] rates = new double[records.Bands.Count];
    private readonly double[] perWidth = Array.ConvertAll(records.Bands.Widths, width => 1 / width);
    private readonly double[] logs = new double[Math.Max(records.Bands.Count, groups.Length)];
    private readonly double[] inBrackets = new double[records.Brackets.Length];
    private readonly double[] hazards = new double[groups.Length];
    private readonly double[] sizes = Array.ConvertAll(groups, group => (double)group.Members.Length);
    private readonly double[] counts = Array.ConvertAll(groups, group => group.Failures);
    private readonly double known = records.AreLives ? records.Failures.Sum() : records.FailureCount;

    private double atFailures;
    private double total;
    private bool hasHazards;

    /// <summary>The integral of g over the time for which a member of each group was watched.</summary>
    public double[] Hazards
    {
        get
        {
            for (int group = 0; !hasHazards && group < hazards.Length; group++)
            {
                hazards[group] = Spans.Dot(records.Exposures[group], rates) / sizes[group];
            }

            hasHazards = true;
            return hazards;
        }
    }

    private bool HasLifeBrackets => records.AreLives && inBrackets.Length > 0;

    public void Load(CumulativeRate shape, double[] z)
    {
        var bands = records.Bands;
        shape(z, bands.Ends, cumulative);
        cumulative.CopyTo(rates, 0);
        Spans.Add(cumulative.AsSpan(..^1), -1, rates.AsSpan(1));
        Spans.Product(rates, perWidth, 1, rates);
        Spans.Log(rates, logs);
        atFailures = Spans.Dot(records.Failures, logs);
        (total, hasHazards) = (Spans.Dot(records.Exposure, rates), false);
        for (int index = 0; index < inBrackets.Length; index++)
        {
            var (lower, upper, count) = records.Brackets[index];
            inBrackets[index] = Math.Max(1e-200, CumulativeAt(upper) - CumulativeAt(lower));
            atFailures += records.AreLives ? 0 : count * Math.Log(inBrackets[index]);
        }
    }

    /// <summary>The log-likelihood at λ = 1.</summary>
    public double AtOwnScale() => power * Value(1, FrailtyLevel.None);

    /// <summary>Laplace's method. The log-likelihood is concave in ln λ, and Newton's steps are kept short.</summary>
    public ScalePeak Integrate(FrailtyLevel frailty)
    {
        double exposed = total, information = known;
        for (int index = 0; HasLifeBrackets && index < inBrackets.Length; index++)
        {
            exposed += records.Brackets[index].Count * inBrackets[index] / 2;
        }

        double scale = records.FailureCount / exposed;
        for (int count = 0; count < MostSteps && (HasLifeBrackets || frailty.Variance > 0); count++)
        {
            (double slope, information) = HasLifeBrackets ? LifeSlope(scale) : FrailtySlope(scale, frailty.Variance);
            if (!(slope * slope > 0.01 * information))
            {
                break;
            }

            scale *= Math.Exp(Math.Clamp(slope / information, -1, 1));
        }

        information = Math.Max(0.5, power * information);
        double evidence = (power * Value(scale, frailty)) + (Math.Log(Math.Tau / information) / 2);
        return new(double.IsFinite(evidence) ? evidence : double.NegativeInfinity, scale, information);
    }

    private double CumulativeAt(double age)
    {
        int band = records.Bands.Of(age);
        return (band == 0 ? 0 : cumulative[band - 1]) + (rates[band] * (age - records.Bands.StartOf(band)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Value(double scale, FrailtyLevel frailty)
    {
        double value = atFailures + (known * Math.Log(scale)), variance = frailty.Variance;
        if (variance == 0)
        {
            for (int index = 0; HasLifeBrackets && index < inBrackets.Length; index++)
            {
                value += records.Brackets[index].Count * Elementary.LogComplement(-scale * inBrackets[index]);
            }

            return value - (scale * total);
        }

        var terms = logs.AsSpan(0, hazards.Length);
        Spans.Linear(Hazards, variance * scale, 1, terms);
        Spans.Log(terms, terms);
        for (int group = 0; group < terms.Length; group++)
        {
            value -= sizes[group] * (counts[group] + (1 / variance)) * terms[group];
        }

        return value + frailty.Constant;
    }

    private (double Slope, double Information) LifeSlope(double scale)
    {
        double slope = known - (scale * total), information = scale * total;
        for (int index = 0; index < inBrackets.Length; index++)
        {
            double hazard = Math.Clamp(scale * inBrackets[index], 1e-12, 50), share = hazard / Elementary.ExpM1(hazard);
            slope += records.Brackets[index].Count * share;
            information += records.Brackets[index].Count * share * (hazard + share - 1);
        }

        return (slope, information);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Slope, double Information) FrailtySlope(double scale, double variance)
    {
        double slope = known, information = 0;
        double[] own = Hazards;
        for (int group = 0; group < own.Length; group++)
        {
            double hazard = scale * own[group], damping = 1 / (1 + (variance * hazard));
            double expected = sizes[group] * hazard * (1 + (counts[group] * variance)) * damping;
            slope -= expected;
            information += expected * damping;
        }

        return (slope, information);
    }
}
