namespace Reliability.Core.Lifetimes;

/// <summary>Parts the failures of a sample into the early and the late, to start two Weibulls from.</summary>
internal static class FailureSplit
{
    /// <summary>
    /// The failures alone, split by age at each tenth of their number. An interval stands at its middle.
    /// </summary>
    public static IEnumerable<(AxisSample Early, AxisSample Late)> AtTenths(AxisSample sample, Axis axis)
    {
        double Centre(FailureSpan span) =>
            axis.Position((Math.Max(0, axis.Age(span.Lower)) + axis.Age(span.Upper)) / 2);

        double[] weights = [.. sample.Spans.Select(span => span.Weight)];
        var sorted = sample.Failures.Concat(new([.. sample.Spans.Select(Centre)], weights)).Sorted();
        AxisSample Side(Func<double, bool> holds) => new(
            sample.Failures.Where(holds),
            WeightedValues.Empty,
            WeightedValues.Empty,
            Array.FindAll(sample.Spans, span => holds(Centre(span))));

        double passed = 0;
        for (int index = 0, tenth = 1; tenth < 10 && sorted.Values[index] < sorted.Values[^1]; index++)
        {
            passed += sorted.WeightAt(index);
            double cut = sorted.Values[index];
            if (sorted.Values[index + 1] > cut && passed >= tenth * sorted.Total / 10)
            {
                tenth = (int)(10 * passed / sorted.Total + 1e-9) + 1;
                yield return (Side(position => position <= cut), Side(position => position > cut));
            }
        }
    }

    /// <summary>A position among the failures.</summary>
    public static double Middle(AxisSample side) =>
        (side.Failures.Sum() + side.Spans.Sum(span => span.Weight * span.Upper)) / side.FailureCount;

    /// <summary>The failures, as suspensions at the last position at which the parts worked.</summary>
    public static WeightedValues AsSuspensions(AxisSample side)
    {
        var bounded = Array.FindAll(side.Spans, span => double.IsFinite(span.Lower));
        return side.Failures.Concat(
            new(Array.ConvertAll(bounded, span => span.Lower), Array.ConvertAll(bounded, span => span.Weight)));
    }
}
