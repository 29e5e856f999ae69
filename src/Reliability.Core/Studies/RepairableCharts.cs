using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;

namespace Reliability.Core.Studies;

/// <summary>The series for the charts of one fitted model.</summary>
/// <param name="Observed">The mean cumulative failures of its systems, as steps.</param>
/// <param name="Fitted">The expected cumulative failures, with profile-likelihood bounds.</param>
public sealed record ModelCharts(
    int ModelIndex, Curve Observed, Curve Fitted, Curve Rocof, IReadOnlyList<PolicyCurve> PolicyCurves)
{
    internal IReadOnlyList<VirtualAges> VirtualAges { get; init; } = [];
}

/// <summary>The series for the charts of a study, of a size that does not grow with the fleet.</summary>
/// <param name="Observed">The mean cumulative failures of the whole fleet, as steps.</param>
/// <param name="Models">Every model when there are few, else those of the systems that stand out most.</param>
public sealed record RepairableCharts(Curve Observed, IReadOnlyList<ModelCharts> Models)
{
    private const int MostModels = 4;
    private const int MostSteps = 400;
    private const int Points = 60;

    internal static RepairableCharts Of(
        Curve observed,
        PowerLawFit fit,
        IReadOnlyList<Recommendation> recommendations,
        RepairableStudyOptions options,
        CancellationToken cancellationToken)
    {
        var shown = fit.Systems.OrderBy(system => system.CountPValue).Select(system => system.ModelIndex).OfType<int>().Distinct().Take(MostModels).Order();
        return new(observed, [.. shown.Select(index =>
        {
            var model = fit.Models[index];
            var region = model.Region(options.Inference.Confidence, joint: false);
            double presentAge = model.PresentAge;
            double[] ages = [.. Enumerable.Range(1, Points).Select(point => presentAge * point / Points)];
            Estimate ExpectedBy(double age) => region.Estimate(
                model.PowerLaw.ExpectedFailures(age), at => at.Beta * (Math.Log(age) - at.LogTheta));

            return new ModelCharts(
                index,
                fit.Models.Count == 1 ? observed : Steps(new(model.Histories), options.Inference, cancellationToken),
                Band(ages, ages.Select(ExpectedBy)),
                Band(ages, ages.Select(age => model.RateAt(region, age).Rocof)),
                options.Problem is { } problem ? PolicyCurve.Around(model.PowerLaw, problem, recommendations[index].Best) : []);
        })]);
    }

    internal static Curve Steps(Fleet fleet, InferenceOptions inference, CancellationToken cancellationToken)
    {
        if (!MeanCumulativeFunction.IsDefined(fleet))
        {
            var spread = Thinned(SpreadCounts.MeanCumulative(fleet));
            return new(spread.ConvertAll(point => point.Age), spread.ConvertAll(point => point.Mean));
        }

        var kept = Thinned(MeanCumulativeFunction.Of(fleet, inference.Confidence, cancellationToken));

        // A step at which the systems show no spread has a band of no width.
        bool banded = kept.Exists(point => point.Mean.Interval is not null);
        return new(kept.ConvertAll(point => point.Age), kept.ConvertAll(point => point.Mean.Value))
        {
            Lower = banded ? kept.ConvertAll(point => point.Mean.Interval?.Lower ?? point.Mean.Value) : [],
            Upper = banded ? kept.ConvertAll(point => point.Mean.Interval?.Upper ?? point.Mean.Value) : [],
        };
    }

    private static List<T> Thinned<T>(IReadOnlyList<T> points)
    {
        int stride = (points.Count / MostSteps) + 1;
        return [.. points.Where((_, index) => (points.Count - 1 - index) % stride == 0)];
    }

    private static Curve Band(double[] ages, IEnumerable<Estimate> estimates)
    {
        var points = ages.Zip(estimates, (age, estimate) => (Age: age, estimate.Value, estimate.Interval!.Lower, estimate.Interval.Upper))
            .Where(point => double.IsFinite(point.Value)).ToList();
        bool banded = points.TrueForAll(point => point.Upper is not null);
        return new(points.ConvertAll(point => point.Age), points.ConvertAll(point => point.Value))
        {
            Lower = banded ? points.ConvertAll(point => point.Lower ?? 0) : [],
            Upper = banded ? points.ConvertAll(point => point.Upper!.Value) : [],
        };
    }
}
