using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// A test of fit for any censoring and entry. The ages are cut into bands with equal numbers of failures, and a
/// likelihood ratio asks whether the hazard needs a multiplier of its own in each.
/// </summary>
internal static class BandTest
{
    private const string Name = "Band";
    private const int LeastFailures = 10;

    public static TestResult Test(
        LifeSample sample, FamilyForm form, ILifeFit? fit, InferenceOptions options,
        CancellationToken cancellationToken)
    {
        string hypothesis = ClassicalFitTests.NullHypothesis(form);
        if (sample.FailureCount < LeastFailures || fit is null)
        {
            var obstacle = fit is null ? AndersonDarling.NoFit : ClassicalFitTests.TooFewFailures(LeastFailures);
            return new(Name, hypothesis, obstacle);
        }

        double[] cuts = Cuts(sample, fit.FreeParameters);
        if (cuts.Length == 0)
        {
            return new(Name, hypothesis, new NoAnswer("TOO_MANY_TIES", "The records hold too few ages for this test."));
        }

        var ages = Shortened(sample, fit, cuts);
        double Highest(double[] bandCuts) => JointAscent.Climb(
            new BandLikelihood(ages, fit, bandCuts, cancellationToken),
            [.. fit.Point, .. new double[bandCuts.Length]]).Value;

        // Modes were fitted knowing each failure's mode, so their top here lies elsewhere.
        double plain = fit is LikelihoodFit
            ? new BandLikelihood(ages, fit, [], cancellationToken).At(fit.Point)
            : Highest([]);
        double gain = Math.Max(0, Highest(cuts) - plain);
        return double.IsFinite(gain)
            ? new(Name, hypothesis, NullDistribution.LikelihoodRatio(gain, cuts.Length, options.Significance))
            : new(Name, hypothesis, AndersonDarling.Overflows);
    }

    private static double[] Cuts(LifeSample sample, int parameters)
    {
        const int MostBands = 5;
        var distinct = sample.Failures.Values.Concat(sample.Suspensions.Values).Concat(sample.Entries.Values)
            .Concat(sample.Spans.SelectMany(span => new[] { span.Lower, span.Upper }))
            .Where(age => age > 0).Distinct().Take(parameters + MostBands);
        long bands = Math.Min(Math.Clamp(sample.FailureCount / 10, 2, MostBands), distinct.Count() - parameters + 1);

        double[] uppers = [.. sample.Spans.Select(span => span.Upper)];
        var failures = sample.Failures.Concat(new(uppers, [.. sample.Spans.Select(span => span.Weight)])).Sorted();
        var exact = sample.Failures.Values.ToHashSet();
        List<double> cuts = [];
        double passed = 0;
        for (int index = 0, band = 1; band < bands && index < failures.Length - 1; index++)
        {
            passed += failures.WeightAt(index);
            var (age, next) = (failures.Values[index], failures.Values[index + 1]);

            // Where the last inspection found most of the failures, the one before it is the only place to cut.
            bool isLastChance = cuts.Count == 0 && next == failures.Values[^1];
            if (next > age && (passed * bands >= band * failures.Total || isLastChance))
            {
                band = (int)(passed * bands / failures.Total) + 1;
                cuts.Add(exact.Contains(age) ? (age + next) / 2 : age);
            }
        }

        return [.. cuts];
    }

    /// <summary>The ages. A line's are condensed within each band, where its likelihood is smooth.</summary>
    private static AxisSample Shortened(LifeSample sample, ILifeFit fit, double[] cuts)
    {
        var ages = new AxisSample(sample.Failures, sample.Suspensions, sample.Entries, sample.Spans);
        if (fit is not LikelihoodFit { Form: LineForm, Axis: var axis } || sample.Records.Length < 2000)
        {
            return ages;
        }

        double[] ends = [0, .. cuts, double.PositiveInfinity];
        var bands = ends.Zip(ends.Skip(1), (from, to) => (ages with { Spans = [] })
            .Where(age => age > from && age <= to).Select(axis.Position).Condensed(fit.Point[0]).Select(axis.Age));
        return bands.Aggregate((earlier, later) => earlier.Concat(later)) with { Spans = sample.Spans };
    }
}
