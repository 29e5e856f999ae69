namespace Reliability.Core.Lifetimes;

/// <summary>A life whose age, or its logarithm, is a standard distribution that is shifted and stretched.</summary>
public abstract class LocationScaleLife : LifeDistribution
{
    private readonly LineForm form;

    private protected LocationScaleLife(LineForm form, double location, double spread)
        : base(form) => (this.form, Location, Spread) = (form, location, spread);

    internal double Location { get; }

    internal double Spread { get; }

    internal StandardLife Standard => form.Standard;

    internal override bool IsInRange => Require.IsPositive(form.ToAge(Location)) && Require.IsPositive(Spread);

    public override double Hazard(double age) =>
        form.Logarithmic && age <= 0 ? 0 : -Standard.LogReliability(Standardize(age)).First / Spread / Stretch(age);

    internal double Standardize(double age) =>
        (form.ToAxis(form.Logarithmic ? Math.Max(age, 0) : age) - Location) / Spread;

    internal override double LogDensity(double age) =>
        Standard.LogDensity(Standardize(age)).Value - Math.Log(Spread * Stretch(age));

    internal override double LogReliability(double age) => Standard.LogReliability(Standardize(age)).Value;

    internal override double LogFailureProbability(double age) => Standard.LogFailureProbability(Standardize(age));

    internal override Tails TailsAt(double age) => Standard.TailsAt(Standardize(age));

    internal override double AgeAtHazard(double hazard) => AgeAt(Standard.AtCumulativeHazard(hazard));

    private protected override double AgeAtProbability(double probability) => AgeAt(Standard.Quantile(probability));

    private double AgeAt(double z) => form.ToAge(Location + (Spread * z));

    private double Stretch(double age) => form.Logarithmic ? age : 1;
}
