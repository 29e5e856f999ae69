namespace Reliability.Core;

/// <summary>A function of age, sampled for a chart. The bounds are empty when it has no confidence band.</summary>
public sealed record Curve(IReadOnlyList<double> Ages, IReadOnlyList<double> Values)
{
    public IReadOnlyList<double> Lower { get; init; } = [];

    public IReadOnlyList<double> Upper { get; init; } = [];

    /// <summary>Samples a function, leaving out the ages at which it is not finite.</summary>
    internal static Curve Of(IEnumerable<double> ages, Func<double, double> function)
    {
        List<double> kept = [], values = [];
        foreach (double age in ages)
        {
            double value = function(age);
            if (double.IsFinite(age) && double.IsFinite(value))
            {
                kept.Add(age);
                values.Add(value);
            }
        }

        return new Curve(kept, values);
    }
}
