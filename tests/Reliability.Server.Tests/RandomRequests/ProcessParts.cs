using Google.Protobuf;
using Reliability.V1;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>Makes the parts of a request on repair processes agree, which chance would seldom do.</summary>
internal static class ProcessParts
{
    public static void Reconcile(IMessage message, Random random)
    {
        bool withProcess = random.Next(2) == 0;
        switch (message)
        {
            case RepairProcess process:
                Redraw(process, random);
                break;
            case SystemHistory history:
                history.OverhaulAges.Clear();
                history.Factors.Clear();
                break;
            case ReplacementProblem problem when random.Next(3) > 0:
                problem.Overhaul = null;
                break;
            case OptimizePolicyRequest or EvaluatePolicyRequest or ForecastFailuresRequest:
                message.Descriptor.FindFieldByName(withProcess ? "power_law" : "process").Accessor.Clear(message);
                break;
            case AnalyzeRepairableRequest study:
                Reconcile(study, withProcess, random);
                break;
        }
    }

    private static void Reconcile(AnalyzeRepairableRequest study, bool withProcess, Random random)
    {
        study.At.Clear();
        study.OverhaulModel = default;
        if (!withProcess)
        {
            (study.RepairModel, study.Intensity) = (default, default);
            return;
        }

        study.Inference = new() { Simulations = 99 };
        bool hasOverhauls = random.Next(3) == 0, hasFactor = study.Systems.Count > 1 && random.Next(3) == 0;
        foreach (var (index, system) in study.Systems.Index())
        {
            system.PeriodCounts.Clear();
            system.FailureAges.Clear();
            system.Windows.Clear();
            system.Windows.Add(new ObservationWindow { Start = random.Next(6) == 0 ? 100 : 0, End = 1000 });
            var ages = Enumerable.Range(0, random.Next(12))
                .Select(_ => 1000 - (899 * Math.Pow(random.NextDouble(), 2)));
            system.FailureAges.AddRange(ages);
            system.OverhaulAges.AddRange(hasOverhauls ? [random.Next(200, 900)] : []);
            system.Factors.AddRange(hasFactor ? [new() { Factor = "load", Number = index }] : []);
        }
    }

    private static void Redraw(RepairProcess process, Random random)
    {
        RepairProcess.Descriptor.Fields.InDeclarationOrder().ToList().ForEach(field => field.Accessor.Clear(process));
        process.RepairModel = (RepairModel)random.Next(5);
        process.Intensity = (Intensity)random.Next(process.RepairModel > RepairModel.Minimal ? 3 : 4);
        process.MergeFrom(process.Intensity switch
        {
            Intensity.LogLinear => new RepairProcess { InitialRate = 0.002, Growth = 0.001 * random.Next(-1, 4) },
            Intensity.Bathtub => new RepairProcess { Beta = 0.6, Theta = 900, Beta2 = 4, Theta2 = 700 },
            _ => new RepairProcess { Beta = 0.7 + (3 * random.NextDouble()), Theta = 500 },
        });
        process.MergeFrom(
            process.RepairModel > RepairModel.Perfect ? new RepairProcess { Q = random.NextDouble() } : new());
        process.MergeFrom(random.Next(3) == 0 ? new RepairProcess { Rho = random.NextDouble() } : new());
        process.MergeFrom(random.Next(4) == 0 ? new RepairProcess { FrailtyVariance = random.NextDouble() } : new());
    }
}
