using Reliability.Core.Factors;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Repairable;

namespace Reliability.Core.Tests.Processes;

internal static class ProcessStudies
{
    public static readonly RepairableStudyOptions Quick = new() { Inference = new(simulations: 99) };

    public static Fleet Impellers { get; } = Fleets.Example("impellers");

    /// <summary>Made-up pumps with overhauls, a tie and a load.</summary>
    public static Fleet Pumps(bool withLoad, double unit = 1)
    {
        SystemHistory Pump(string name, double load, double end, double[] failures, params double[] overhauls) =>
            Fleets.Watched(name, end * unit, [.. failures.Select(age => age * unit)])
                .With(overhauls.Select(age => age * unit), withLoad ? [new("load", load)] : []);

        return new(
        [
            Pump("A", 10, 1000, [212, 388, 470, 655, 731, 862, 905, 968], 500),
            Pump("B", 10, 1000, [341, 590, 779, 940], 400, 800),
            Pump("C", 20, 900, [150, 262, 330, 415, 415, 588, 640, 702, 761, 820, 871], 450),
            Pump("D", 20, 1000, [198, 377, 540, 612, 850, 930], 300, 650),
            Pump("E", 30, 800, [120, 231, 290, 348, 502, 566, 610, 668, 712, 740, 781], 380),
            Pump("F", 30, 700, [455, 690]),
        ]);
    }

    public static Fleet Simulated(Machine machine, int systems, double end, int seed = 1)
    {
        var random = new Random(seed);
        return new(Enumerable.Range(0, systems).Select(index =>
            Fleets.Watched($"{index}", end, [.. machine.Failures(random, end, machine.DrawFrailty(random))])));
    }

    public static ProcessStudy Study(
        this Fleet fleet, ModelWishes wishes, RepairableStudyOptions? options = null, params FactorValue[] at) =>
        ProcessStudy.Run(fleet, options ?? Quick, new(wishes, at, null), Work.Unlimited);

    public static ProcessFit? Fit(this Fleet fleet, ProcessForm form)
    {
        var design = new FactorDesign([.. fleet.Systems.Select(system => system.Factors)], "systems");
        return ProcessFit.Of(FleetRecords.Of(fleet, design, fromFailures: false), form, Work.Unlimited).Fit;
    }

    public static IEnumerable<string> Codes(this ProcessStudy study) =>
        study.Study.Notices.Select(notice => notice.Code);
}
