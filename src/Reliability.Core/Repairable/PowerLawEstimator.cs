using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using static System.FormattableString;

namespace Reliability.Core.Repairable;

/// <summary>Fits the power-law process to a fleet by maximum likelihood.</summary>
public static class PowerLawEstimator
{
    // With fewer, a shape of one's own has no unbiased form and no finite mean.
    private const int LeastForOwnShape = 2;

    // Every system may get a model of its own, and every model a rate at each age.
    private const int MostRates = 200_000;

    /// <param name="model">What the systems have in common, or null to take the simplest model that the tests do not reject.</param>
    /// <param name="rateAges">The ages at which to give the failure rate; by default the greatest observed.</param>
    public static PowerLawFit Fit(
        Fleet fleet, FleetModel? model = null, InferenceOptions? inference = null, IEnumerable<double>? rateAges = null, CancellationToken cancellationToken = default)
    {
        inference ??= InferenceOptions.Default;
        double[] ages = [.. (rateAges ?? []).Select((age, index) => Require.Positive(age, $"{nameof(rateAges)}[{index}]"))];
        if (ages.Length > 1 && (long)ages.Length * fleet.Systems.Count > MostRates)
        {
            throw Require.Refusal(nameof(rateAges), $"at most {Math.Max(1, MostRates / fleet.Systems.Count)} in number for this many systems", ages.Length);
        }

        var comparison = fleet.Systems.Count > 1 ? SystemComparison.Of(fleet, inference, cancellationToken) : null;
        var (chosen, reason) = model is { } asked ? (asked, "This model was asked for.") : Choose(comparison);

        var everything = FailureGroup.Pool(Array.ConvertAll(fleet.ByName, FailureGroup.All));
        var identical = ShapeLikelihood.Scanned(everything);
        var shape = new ShapeProfile(identical, fleet.Systems.Sum(system => system.FreeCount));
        var pooled = identical.HasMaximum ? FittedPowerLaw.MostLikely(shape.Beta, everything) : null;
        var own = Work.Map(fleet.Systems, OwnModel(fleet, chosen, inference.Confidence, ages), cancellationToken);

        List<FittedPowerLaw> models = [];
        List<SystemHistory> rest = [];
        for (int i = 0; i < own.Length; i++)
        {
            if (own[i] is { } fitted)
            {
                models.Add(fitted);
            }
            else
            {
                rest.Add(fleet.Systems[i]);
            }
        }

        if (rest.Count > 0 && pooled is not null)
        {
            bool borrowed = chosen != FleetModel.Identical && fleet.Systems.Count > 1;
            models.Add(FittedPowerLaw.Of(shape, everything, [.. rest], inference.Confidence, ages, borrowed)!);
        }

        var indices = models.SelectMany((fitted, index) => fitted.Histories.Select(system => (system, index))).ToDictionary();
        int count = fleet.Systems.Count;
        SystemSummary Summary(SystemHistory system) => Describe(system, pooled, count, inference.Significance) with
        {
            ModelIndex = indices.TryGetValue(system, out int index) ? index : null,
        };
        var summaries = Work.Map(fleet.Systems, Summary, cancellationToken);
        var whyNone = models.Count > 0 ? null : WhyNone(fleet, identical);
        var fit = new PowerLawFit(chosen, reason, models, whyNone, summaries, comparison);
        return fit with { Notices = NoticesOn(fleet, fit) };
    }

    private static IReadOnlyList<Notice> NoticesOn(Fleet fleet, PowerLawFit fit)
    {
        List<Notice> notices = [.. fleet.Notices];
        if (fit.Models is [.., { Borrowed: true } borrowed])
        {
            notices.Add(new("PARAMETERS_BORROWED", $"Too few failures for parameters of their own in {borrowed.Histories.Length} of the {fleet.Systems.Count} systems: those get the identical model's."));
        }

        if (fit.Comparison?.Rejects(fit.FleetModel) == true)
        {
            notices.Add(new("POOLING_REJECTED", "The tests reject what this model takes the systems to have in common."));
        }

        return notices;
    }

    private static (FleetModel, string) Choose(SystemComparison? comparison)
    {
        static string Finding(TestResult test, string what) => test.Outcome switch
        {
            null => $"there are too few failures to compare their {what}",
            { Rejected: true, PValue: < 0.001 } => $"their {what} differ (p < 0.001)",
            { Rejected: true } outcome => Invariant($"their {what} differ (p = {outcome.PValue:G2})"),
            var outcome => Invariant($"their {what} show no difference (p = {outcome.PValue:G2})"),
        };

        if (comparison is null)
        {
            return (FleetModel.Identical, "There is one system.");
        }

        string shapes = Finding(comparison.EqualShapes, "shapes"), scales = Finding(comparison.EqualScales, "scales");
        return comparison.EqualShapes.Rejected ? (FleetModel.Separate, $"The systems are fitted separately, because {shapes}.")
            : comparison.EqualScales.Rejected ? (FleetModel.CommonShape, $"The systems share a shape but not a scale, because {shapes} and {scales}.")
            : (FleetModel.Identical, $"The systems are pooled as identical, because {shapes} and {scales}.");
    }

    // A system's own parameters under the model, or null when it is to take the pooled ones.
    private static Func<SystemHistory, FittedPowerLaw?> OwnModel(Fleet fleet, FleetModel model, double confidence, double[] ages)
    {
        if (model == FleetModel.Separate)
        {
            return system => system.FreeCount >= LeastForOwnShape
                && ShapeLikelihood.Scanned(FailureGroup.All(system)) is { HasMaximum: true } likelihood
                ? FittedPowerLaw.Of(new(likelihood, system.FreeCount), FailureGroup.All(system), [system], confidence, ages)
                : null;
        }

        if (model == FleetModel.CommonShape
            && ShapeLikelihood.Scanned(Array.ConvertAll(fleet.ByName, FailureGroup.Free))
                is { HasMaximum: true } common)
        {
            var shape = new ShapeProfile(common, common.Count);
            return system => system.Failures > 0
                ? FittedPowerLaw.Of(shape, FailureGroup.All(system), [system], confidence, ages)
                : null;
        }

        return _ => null;
    }

    private static SystemSummary Describe(SystemHistory system, PowerLaw? pooled, int systems, double significance)
    {
        int count = system.Failures;
        double[][] gaps = system.GapsByWindow();
        var summary = new SystemSummary(
            system.Name,
            count,
            system.Windows.Sum(window => window.End - window.Start),
            system.End,
            system.EndsAtFailure,
            SampleSummary.Of(gaps is [var only] ? only : [.. gaps.SelectMany(own => own)]))
        {
            Periods = system.Periods?.All.Length,
        };
        if (pooled is null || systems == 1)
        {
            return summary;
        }

        double expected = Math.Exp(system.Exposure.LogExpected(pooled));
        double atLeast = count == 0 ? 1 : IncompleteGamma.Lower(count, expected), atMost = IncompleteGamma.Upper(system.FreeCount + 1, expected);
        double p = Math.Min(1, 2 * Math.Min(atLeast, atMost));
        return summary with { ExpectedFailures = expected, CountPValue = p, StandsOut = p * systems <= significance };
    }

    private static NoAnswer WhyNone(Fleet fleet, ShapeLikelihood identical) =>
        fleet.Failures == 0 ? new("NO_FAILURES", "No system has failed, so there is nothing to fit.")
        : identical.IsFlat
            ? new("TOO_FEW_PERIODS", "The counts say nothing of how the rate changes with age. Give shorter periods.")
        : identical.Beta > 1 && fleet.HasCountedFailures
            ? new("NO_FINITE_MAXIMUM", "The likelihood has no finite maximum: every failure lies in the last period.")
        : identical.Beta > 1 ? new("NO_FINITE_MAXIMUM", "The likelihood has no finite maximum: every failure lies at the very end of observation. Give the true end, or more failures.")
        : new("NO_FINITE_MAXIMUM", "The likelihood has no maximum: failures thin out with age faster than any power law allows. The systems are not wearing out.");
}
