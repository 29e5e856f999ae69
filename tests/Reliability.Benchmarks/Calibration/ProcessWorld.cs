using Reliability.Core;
using Reliability.Core.Factors;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using Reliability.Tests;

namespace Reliability.Benchmarks.Calibration;

/// <summary>A fleet of like machines, watched from new to one age, and the form that is true of them.</summary>
internal sealed record ProcessWorld(string Name, Machine Machine, ProcessForm Form, int Systems, double End)
{
    public double[] Overhauls { get; init; } = [];

    /// <summary>If given, every other system has a factor of 1, which adds this to the logarithm of its rate.</summary>
    public double? Coefficient { get; init; }

    public (Fleet Fleet, FactorDesign Design, double[] Frailties) Draw(Random random)
    {
        double[] frailties = [.. Enumerable.Range(0, Systems).Select(_ => Machine.DrawFrailty(random))];
        var fleet = new Fleet(frailties.Select((frailty, index) =>
        {
            double ratio = frailty * Math.Exp(index % 2 * (Coefficient ?? 0));
            var failures = Machine.Failures(random, End, ratio, Overhauls).Where(age => age > 0);
            return new SystemHistory($"{index:D4}", failures, [new(0, End)])
                .With(Overhauls, Coefficient is null ? [] : [new("load", index % 2)]);
        }));
        return (fleet, new([.. fleet.Systems.Select(system => system.Factors)], "systems"), frailties);
    }

    public static ProcessFit? Fit(Fleet fleet, FactorDesign design, ProcessForm form) =>
        ProcessFit.Of(FleetRecords.Of(fleet, design, fromFailures: false), form, Work.Unlimited).Fit;

    public static ProcessForm PowerLaw(RepairModel repair) => new(repair, IntensityForm.PowerLaw);
}
