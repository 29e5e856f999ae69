using Reliability.Core.Numerics;

namespace Reliability.Core.Processes;

internal enum IntensityForm
{
    PowerLaw,
    LogLinear,
    Bathtub,
}

/// <summary>The failure rate w as a function of the virtual age, and its integral W.</summary>
internal abstract record Intensity
{
    public abstract IntensityForm Form { get; }

    /// <summary>
    /// The power of the age that W follows in the end: 0 if W is bounded, infinite if it outgrows all.
    /// </summary>
    public abstract double FinalShape { get; }

    /// <summary>An age by which something happens: about that of the first failure.</summary>
    public virtual double Scale => Gap(0, 1);

    /// <summary>The mean time between failures in the long run, if repairs leave the age to grow.</summary>
    public double FinalGap => FinalShape switch
    {
        < 1 => double.PositiveInfinity,
        1 => 1 / Rate(1),
        _ => 0,
    };

    public abstract double Rate(double age);

    public abstract double Cumulative(double age);

    /// <summary>The time after an age in which W grows by <paramref name="hazard"/>. It may be infinite.</summary>
    public abstract double Gap(double age, double hazard);

    /// <summary>The same intensity with every rate multiplied.</summary>
    public abstract Intensity Times(double ratio);

    /// <summary>How much W grows in the time after an age.</summary>
    public virtual double Over(double age, double time) => Cumulative(age + time) - Cumulative(age);
}

/// <summary>W = (v/θ)^β.</summary>
internal sealed record PowerIntensity(double Beta, double Theta) : Intensity
{
    public override IntensityForm Form => IntensityForm.PowerLaw;

    public override double FinalShape => Beta;

    public override double Rate(double age) => Beta / Theta * Math.Pow(age / Theta, Beta - 1);

    public override double Cumulative(double age) => Math.Pow(age / Theta, Beta);

    public override double Gap(double age, double hazard)
    {
        double before = Cumulative(age);
        return hazard > 1e-3 * before
            ? (Theta * Math.Pow(before + hazard, 1 / Beta)) - age
            : age * Elementary.ExpM1(Elementary.Log1P(hazard / before) / Beta);
    }

    public override Intensity Times(double ratio) => this with { Theta = Theta * Math.Pow(ratio, -1 / Beta) };
}

/// <summary>w = λ₀ e^(gv).</summary>
internal sealed record LogLinearIntensity(double InitialRate, double Growth) : Intensity
{
    public override IntensityForm Form => IntensityForm.LogLinear;

    public override double FinalShape => Growth switch
    {
        < 0 => 0,
        0 => 1,
        _ => double.PositiveInfinity,
    };

    public override double Scale => Growth < 0 ? Math.Min(Gap(0, 1), -1 / Growth) : Gap(0, 1);

    public override double Rate(double age) => InitialRate * Math.Exp(Growth * age);

    public override double Cumulative(double age) => Over(0, age);

    public override double Over(double age, double time) =>
        Rate(age) * (Growth == 0 ? time : Elementary.ExpM1(Growth * time) / Growth);

    public override double Gap(double age, double hazard)
    {
        double atThisRate = hazard / Rate(age);
        if (Growth == 0)
        {
            return atThisRate;
        }

        return Growth * atThisRate > -1 ? Elementary.Log1P(Growth * atThisRate) / Growth : double.PositiveInfinity;
    }

    public override Intensity Times(double ratio) => this with { InitialRate = InitialRate * ratio };
}

/// <summary>The sum of a power law that does not rise and one that does.</summary>
internal sealed record BathtubIntensity(PowerIntensity Early, PowerIntensity Late) : Intensity
{
    public const double GreatestShape = 20;

    public override IntensityForm Form => IntensityForm.Bathtub;

    public override double FinalShape => Late.Beta;

    public override double Rate(double age) => Early.Rate(age) + Late.Rate(age);

    public override double Cumulative(double age) => Early.Cumulative(age) + Late.Cumulative(age);

    // W is convex in ln v, so Newton's steps fall straight to the root from where either part alone would reach it.
    public override double Gap(double age, double hazard)
    {
        double target = Cumulative(age) + hazard;
        double end = age + Math.Min(Early.Gap(age, hazard), Late.Gap(age, hazard));
        for (double step = 1; step > 1e-9 && end > 0 && double.IsFinite(end);)
        {
            double early = Early.Cumulative(end), late = Late.Cumulative(end);
            step = Math.Log((early + late) / target) * (early + late) / ((Early.Beta * early) + (Late.Beta * late));
            end *= double.IsFinite(step) ? Math.Exp(-step) : 1;
            step = double.IsFinite(step) ? step : 0;
        }

        return Math.Max(0, end - age);
    }

    public override Intensity Times(double ratio) =>
        new BathtubIntensity((PowerIntensity)Early.Times(ratio), (PowerIntensity)Late.Times(ratio));
}
