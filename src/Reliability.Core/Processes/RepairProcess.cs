using MathNet.Numerics.Distributions;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Processes;

/// <summary>A repairable system that fails at the rate z·w(v), where v is its virtual age and z its frailty.</summary>
/// <param name="FrailtyVariance">That of z, which is gamma with mean 1, and is drawn anew at each replacement.</param>
internal sealed record RepairProcess(Intensity Intensity, Restoration Restoration, double FrailtyVariance = 0)
{
    public const double GreatestShape = 50;

    /// <summary>Below this the gaps between imperfect repairs span too many powers of ten for a mesh.</summary>
    public const double LeastMeshShape = 0.1;

    /// <summary>Below this the gamma functions would lose more digits than the frailty changes.</summary>
    private const double LeastFrailty = 1e-8;

    public bool HasFrailty => FrailtyVariance >= LeastFrailty;

    /// <summary>Whether failures leave the rate as it was, so that their count has a closed form.</summary>
    public bool IsMinimal => Restoration.Q == 1 || Intensity.FinalShape == 1;

    /// <summary>Whether some units last so long that the mean age at a failure is infinite.</summary>
    public bool HasEndlessLives => FrailtyVariance >= Intensity.FinalShape;

    /// <summary>The same process as a plain power law, if it is one.</summary>
    public PowerLaw? AsPowerLaw =>
        IsMinimal && !HasFrailty && Intensity is PowerIntensity power
            ? PowerLaw.IfInRange(power.Beta, power.Theta)
            : null;

    /// <summary>Its cycles under every (T, N) policy, with no overhauls.</summary>
    public ICycleModel Cycles(MeshGrade grade, Work work) =>
        AsPowerLaw ?? (IsMinimal ? new MinimalCycles(this, work) : (ICycleModel)new MeshCycles(this, grade, work));

    public double DrawFrailty(SeededRandom random) =>
        HasFrailty ? Gamma.Sample(random, 1 / FrailtyVariance, 1 / FrailtyVariance) : 1;

    /// <summary>Runs a system for some time, and repairs each failure.</summary>
    /// <param name="ratio">What multiplies its rate.</param>
    /// <param name="most">The count of failures at which to give up.</param>
    /// <param name="times">If given, it receives the time from the start to each failure.</param>
    /// <returns>The failures, and the hazard that was run through, which has the same mean.</returns>
    public (int Failures, double Hazard) Run(
        ref Wear wear, double time, double ratio, SeededRandom random, int most, List<double>? times = null)
    {
        double passed = 0, hazard = 0;
        for (int failures = 0; failures < most; failures++)
        {
            double draw = random.NextExponential();
            double gap = Intensity.Gap(wear.Age, draw / ratio);
            if (!(passed + gap <= time))
            {
                hazard += ratio * Intensity.Over(wear.Age, time - passed);
                wear = wear.After(time - passed);
                return (failures, hazard);
            }

            passed += gap;
            hazard += draw;
            wear = Restoration.Repaired(wear.After(gap));
            times?.Add(passed);
        }

        return (most, double.PositiveInfinity);
    }

    /// <summary>A typical run, in which every gap takes a hazard of 1, up to an age or a count of failures.</summary>
    public (double Age, double Failures) TypicalRun(double lastAge, double mostFailures)
    {
        Wear wear = default;
        double age = 0, failures = 0;
        while (failures < mostFailures && age < lastAge)
        {
            double hazard = Math.Min(1, mostFailures - failures), gap = Intensity.Gap(wear.Age, hazard);
            age += gap;
            failures += hazard;
            wear = Restoration.Repaired(wear.After(gap));
        }

        return (age, failures);
    }
}
