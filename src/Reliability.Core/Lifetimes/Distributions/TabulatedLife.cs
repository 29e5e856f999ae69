namespace Reliability.Core.Lifetimes;

/// <summary>
/// A life that is known by its cumulative hazard at some ages. Between them, and beyond them, it is straight on Weibull
/// paper.
/// </summary>
internal sealed class TabulatedLife : LifeDistribution
{
    private const double LeastHazard = 1e-18;
    private const double GreatestHazard = 1e6;

    // The hazard must keep rising to have an inverse, and rise fast enough at the ends for the life to have a mean.
    private const double LeastSlope = 1e-6;
    private const double LeastEndSlope = 0.3;

    private readonly double[] logAges;
    private readonly double[] logHazards;

    /// <param name="ages">At least two, rising.</param>
    public TabulatedLife(double[] ages, IEnumerable<double> hazards)
        : base(LifeFamily.Weibull)
    {
        logAges = Array.ConvertAll(ages, age => Math.Log(age));
        logHazards =
            [.. hazards.Select(hazard => Math.Log(double.MinNumber(Math.Max(hazard, LeastHazard), GreatestHazard)))];
        for (int node = 1; node < ages.Length; node++)
        {
            double slope = node == 1 || node == ages.Length - 1 ? LeastEndSlope : LeastSlope;
            double least = logHazards[node - 1] + (slope * (logAges[node] - logAges[node - 1]));
            logHazards[node] = Math.Max(logHazards[node], least);
        }
    }

    public override double Mean => Table.Mean;

    public override double StandardDeviation => Mean * Math.Sqrt(ServiceVariation);

    public override HazardTrend HazardTrend => HazardShape.Of(this);

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [];

    internal override bool IsInRange => true;

    internal override double ServiceVariation => Table.Variation;

    internal override double LogDensity(double age)
    {
        var (logHazard, slope) = Along(logAges, logHazards, Math.Log(age));
        return Math.Log(slope / age) + logHazard - Math.Exp(logHazard);
    }

    internal override double LogReliability(double age) =>
        age > 0 ? -Math.Exp(Along(logAges, logHazards, Math.Log(age)).Value) : 0;

    internal override double AgeAtHazard(double hazard) => Math.Exp(Along(logHazards, logAges, Math.Log(hazard)).Value);

    private static (double Value, double Slope) Along(double[] from, double[] to, double at)
    {
        int found = Array.BinarySearch(from, at), node = Math.Clamp(found < 0 ? ~found : found, 1, from.Length - 1);
        double slope = (to[node] - to[node - 1]) / (from[node] - from[node - 1]);
        return (to[node - 1] + (slope * (at - from[node - 1])), slope);
    }
}
