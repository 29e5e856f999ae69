namespace Reliability.Core.Lifetimes;

/// <summary>How a hazard moves with age, for a life whose parameters do not say: by following it.</summary>
internal static class HazardShape
{
    public static HazardTrend Of(LifeDistribution life)
    {
        // The body of the life, and of each part of it.
        double end = life.AgeAtServiceHazard(7);
        var ages = from part in life.Parts.Append(life)
                   from step in Enumerable.Range(0, 41)
                   let age = part.AgeAtServiceHazard(Math.Exp(-14 + (0.4 * step)))
                   where age > 0 && age <= end && double.IsFinite(age)
                   orderby age
                   select age;
        List<bool> rises = [];
        double before = double.NaN;
        foreach (double hazard in ages.Select(life.Hazard))
        {
            if (Math.Abs(hazard - before) > 1e-6 * hazard && (rises.Count == 0 || rises[^1] != hazard > before))
            {
                rises.Add(hazard > before);
            }

            before = hazard;
        }

        return rises switch
        {
            [] => HazardTrend.Constant,
            [true] => HazardTrend.Rising,
            [false] => HazardTrend.Falling,
            [true, false] => HazardTrend.RisingThenFalling,
            [false, true] => HazardTrend.Bathtub,
            _ => HazardTrend.Waves,
        };
    }
}
