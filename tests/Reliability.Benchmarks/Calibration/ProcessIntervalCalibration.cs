using Reliability.Core;
using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Studies;
using Reliability.Tests;
using static Reliability.Benchmarks.Calibration.ProcessWorld;

namespace Reliability.Benchmarks.Calibration;

internal sealed class ProcessIntervalCalibration : Benchmark
{
    private const int Samples = 1000;

    private static readonly ReplacementProblem Problem = new(new(1, 1));

    public override string Name => "calibration-repair-intervals";

    public override string Description => "the coverage of the repair models' intervals; a word picks some of them";

    public override bool MeasuresSpeed => false;

    public override Task RunAsync(string[] arguments)
    {
        foreach (var (world, truth, decides) in Worlds())
        {
            if (arguments.All(word => world.Name.Contains(word, StringComparison.OrdinalIgnoreCase)))
            {
                var random = new Random(1);
                var policies = new ProcessPolicies(truth.ToProcess(), null, MeshGrade.Exact, Work.Unlimited);
                double? bestAge = decides ? PolicySearch.Best(policies.Model, Problem, default).Age : null;
                var shares = Enumerable.Range(0, Samples).SelectMany(_ => Covered(world, truth, bestAge, random))
                    .GroupBy(each => each.Quantity, each => each.IsCovered ? 100.0 : 0)
                    .Select(each => $"{each.Key} {each.Average():0.0} (of {each.Count():N0})");
                Console.WriteLine($"Coverage %, {world.Name}: {string.Join(", ", shares)}");
            }
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<(ProcessWorld World, ProcessParameters Truth, bool Decides)> Worlds()
    {
        var machine = Machine.PowerLaw(2.5, 1);
        var plain = new ProcessParameters(RepairModel.Minimal, IntensityForm.PowerLaw) { Beta = 2.5, Theta = 1 };
        var (minimal, first, second) =
            (PowerLaw(default), PowerLaw(RepairModel.Kijima1), PowerLaw(RepairModel.Kijima2));
        var recent = minimal with { Overhaul = OverhaulModel.Recent };
        var partial = plain with { RepairModel = RepairModel.Kijima1, Q = 0.3 };
        var overall = plain with { RepairModel = RepairModel.Kijima2, Q = 0.7 };
        var (ofPartial, ofOverall) = (machine with { Q = 0.3 }, machine with { Q = 0.7, RepairsAll = true });
        yield return (new("Kijima I, 1 system", ofPartial, first, 1, 7), partial, false);
        yield return (new("Kijima II, 1 system", ofOverall, second, 1, 10), overall, false);
        yield return (new("Kijima II, 10 systems", ofOverall, second, 10, 4), overall, false);
        yield return (
            new("Perfect repair, 5 systems", machine with { Q = 0 }, PowerLaw(RepairModel.Perfect), 5, 7),
            plain with { RepairModel = RepairModel.Perfect },
            false);
        yield return (
            new("Overhauls, 10 systems", machine with { Rho = 0.6 }, recent, 10, 3)
            {
                Overhauls = [0.8, 1.5, 2.3],
            },
            plain with { Rho = 0.6 },
            false);
        yield return (
            new("Frailty, 30 systems", machine with { FrailtyShape = 2 }, minimal with { HasFrailty = true }, 30, 2),
            plain with { FrailtyVariance = 0.5 },
            false);
        yield return (new("A factor, 10 systems", machine, minimal, 10, 2) { Coefficient = 0.5 }, plain, false);
        yield return (
            new("Log-linear, 5 systems", Machine.LogLinear(0.5, 0.8), new(default, IntensityForm.LogLinear), 5, 3.3),
            new(RepairModel.Minimal, IntensityForm.LogLinear) { InitialRate = 0.5, Growth = 0.8 },
            false);
        yield return (
            new("Bathtub, 20 systems", Machine.Bathtub(0.5, 0.3, 4, 1.3), new(default, IntensityForm.Bathtub), 20, 2),
            new(RepairModel.Minimal, IntensityForm.Bathtub) { Beta = 0.5, Theta = 0.3, Beta2 = 4, Theta2 = 1.3 },
            false);
        yield return (new("Kijima I, 10 systems", ofPartial, first, 10, 4), partial, true);
    }

    private static IEnumerable<(string Quantity, bool IsCovered)> Covered(
        ProcessWorld world, ProcessParameters truth, double? bestAge, Random random)
    {
        static bool Holds(Interval? interval, double? value) =>
            interval is not null && !(interval.Lower > value || interval.Upper < value);

        var (fleet, design, frailties) = world.Draw(random);
        if (Fit(fleet, design, world.Form) is not { } fit || fit.Form != world.Form)
        {
            return [];
        }

        var region = new ProcessRegion(fit, 0.95);
        double[] origin = design.Origin();
        Func<Estimate?> Named(Func<ProcessParameters, double?> parameter) =>
            () => region.Positive(origin, process => parameter(ProcessParameters.Of(process))!.Value);
        (string Name, double? Truth, Func<Estimate?> Estimate)[] parameters =
        [
            ("β", truth.Beta, () => region.Of(Scanned.EarlyShape) ?? region.Coordinate(0, 1)),
            ("θ", truth.Theta, Named(each => each.Theta)),
            ("β₂", truth.Beta2, () => region.Of(Scanned.LateShape)),
            ("θ₂", truth.Theta2, Named(each => each.Theta2)),
            ("λ₀", truth.InitialRate, Named(each => each.InitialRate)),
            ("g", truth.Growth, () => region.Coordinate(0, 1 / fit.Records.Unit)),
            ("q", truth.Q, () => region.Of(Scanned.Q)),
            ("ρ", truth.Rho, () => region.Of(Scanned.Rho)),
            ("φ", truth.FrailtyVariance, () => region.Of(Scanned.FrailtyVariance)),
            ("γ", world.Coefficient, () => region.Coordinate(1, 1 / design.Scale(0))),
        ];
        var covered = parameters.Where(each => each.Truth is not null)
            .Select(each => (each.Name, Holds(each.Estimate()?.Interval, each.Truth))).ToList();
        covered.AddRange(SystemFrailty.Ranking(fleet, fit, 0.95).Select(each =>
            ("a system's frailty", Holds(each.RateRatio.Interval, frailties[(int)Repository.Number(each.System)]))));
        if (bestAge is not null)
        {
            var policies = new ProcessPolicies(fit.ProcessAt(origin), null, MeshGrade.Rough, Work.Unlimited);
            var interval = new ProcessUncertainty(fit, origin, Problem, Work.Unlimited)
                .BestAge(PolicySearch.Best(policies.Model, Problem, default).Age, 0.9);
            covered.Add(("best age (90%)", Holds(interval, bestAge)));
        }

        return covered;
    }
}
