using Reliability.Core;
using Reliability.Core.Factors;
using Reliability.Core.Inference;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using Reliability.Tests;
using static Reliability.Benchmarks.Calibration.ProcessWorld;

namespace Reliability.Benchmarks.Calibration;

internal sealed class ProcessTestCalibration : Benchmark
{
    private const int Samples = 1000;

    private static readonly ProcessForm Minimal = PowerLaw(RepairModel.Minimal);
    private static readonly ProcessForm Perfect = PowerLaw(RepairModel.Perfect);
    private static readonly ProcessForm[] Kijima = [PowerLaw(RepairModel.Kijima1), PowerLaw(RepairModel.Kijima2)];
    private static readonly Machine Wearing = Machine.PowerLaw(1.5, 1);

    private delegate TestResult? Trial(Fleet fleet, FactorDesign design, InferenceOptions inference);

    public override string Name => "calibration-repair-tests";

    public override string Description => "the level of the tests between repair models; a word picks some of them";

    public override bool MeasuresSpeed => false;

    public override Task RunAsync(string[] arguments)
    {
        foreach (var (test, world, trial, least) in Trials())
        {
            string name = $"{test}, {world.Name}";
            if (arguments.All(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)))
            {
                var random = new Random(1);
                var outcomes = Enumerable.InfiniteSequence(1UL, 1UL).Select(seed =>
                {
                    var (fleet, design, _) = world.Draw(random);
                    return trial(fleet, design, new(seed: seed, simulations: 99))?.Outcome;
                }).OfType<TestOutcome>().Take(Samples);
                double rejected = outcomes.Count(outcome => outcome.Rejected);
                Results.Within($"Rejections %, {name}", 100 * rejected / Samples, least, 7, $"{Samples:N0} samples");
            }
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<(string Test, ProcessWorld World, Trial Trial, double Least)> Trials()
    {
        ProcessWorld one = new("1 system of 20 failures", Wearing, Minimal, 1, 7.37);
        ProcessWorld five = new("5 systems of 8", Wearing, Minimal, 5, 4);
        ProcessWorld many = new("50 systems of 3", Wearing, Minimal, 50, 2.08);
        var renewed = one with { Machine = Wearing with { Q = 0 }, End = 18 };
        var overhauled = new ProcessWorld("5 systems, 3 overhauls each", Machine.PowerLaw(2, 1), Minimal, 5, 3)
        {
            Overhauls = [0.8, 1.5, 2.3],
        };
        var recent = Minimal with { Overhaul = OverhaulModel.Recent };
        var renewing = overhauled with { Machine = Machine.PowerLaw(2, 0.5) with { Rho = 1 } };
        var partly = five with { Name = "5 systems under Kijima I", Machine = Machine.PowerLaw(2, 1) with { Q = 0.3 } };
        var steady = five with { Machine = Machine.PowerLaw(1, 0.5) };

        yield return ("Frailty", five, Selected(tests => tests.Tests.NoFrailty), 0);
        yield return ("Frailty", many, Selected(tests => tests.Tests.NoFrailty), 0);
        yield return ("Factor", many with { Coefficient = 0 }, OfFactor, 3);
        yield return ("Factor", five with { Coefficient = 0 }, OfFactor, 3);
        yield return ("Constant rate", steady, Selected(tests => tests.Tests.ConstantRate, IntensityForm.LogLinear), 3);
        yield return ("Minimal repair", one, Between(Minimal, Kijima), 3);
        yield return ("Perfect repair", renewed, Between(Perfect, Kijima), 3);
        yield return ("Overhauls do nothing", overhauled, Between(recent with { FixedRho = 0 }, recent), 3);
        yield return ("Overhauls renew", renewing, Between(recent with { FixedRho = 1 }, recent), 3);
        yield return ("Goodness of fit", partly, OfFit(Kijima[0]), 3);
        yield return ("Bathtub", five, Between(Minimal, Minimal with { Intensity = IntensityForm.Bathtub }), 3);
        yield return ("Minimal repair", five, Between(Minimal, Kijima), 3);
    }

    private static Trial Between(ProcessForm narrow, params ProcessForm[] wider) => (fleet, design, inference) =>
    {
        var fitted = wider.Select(form => (Form: form, Fit: Fit(fleet, design, form)))
            .Where(each => each.Fit is not null).ToList();
        return fitted.Count > 0 && Fit(fleet, design, narrow) is { } nullFit
            ? new Bootstrap(inference, 1, Work.Unlimited).Compare(
                "", "", nullFit, [.. fitted.Select(each => each.Form)], fitted.Max(each => each.Fit!.LogLikelihood))
            : null;
    };

    private static Trial OfFit(ProcessForm form) => (fleet, design, inference) =>
        Fit(fleet, design, form) is { } fit ? new Bootstrap(inference, 1, Work.Unlimited).TestFit(fit) : null;

    private static TestResult? OfFactor(Fleet fleet, FactorDesign design, InferenceOptions inference) =>
        Selected(selection => selection.Test(design.Factors[0]))(fleet, design, inference);

    private static Trial Selected(Func<ModelSelection, TestResult?> test, IntensityForm intensity = default) =>
        (fleet, design, inference) =>
        {
            var wishes = new ModelWishes(RepairModel.Minimal, intensity, Frailty: false);
            var selection = new ModelSelection(fleet, design, wishes, inference, Work.Unlimited);
            return selection.Chosen.Fit is null ? null : test(selection);
        };
}
