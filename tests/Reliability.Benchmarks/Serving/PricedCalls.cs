using Google.Protobuf;
using Reliability.V1;
using static Reliability.Benchmarks.Serving.Workloads;

namespace Reliability.Benchmarks.Serving;

/// <summary>For each price in the server's estimates, a request that it dominates.</summary>
internal static class PricedCalls
{
    /// <summary>A search that goes on to the largest meshes.</summary>
    public static OptimizePolicyRequest FrailOptimum =>
        new() { Process = new(Kijima) { FrailtyVariance = 0.3 }, Problem = new() { Costs = RepairCosts } };

    private static RepairProcess Kijima =>
        new() { RepairModel = RepairModel.Kijima1, Beta = 1.3, Theta = 100, Q = 0.3 };

    public static IEnumerable<(string Name, IMessage Request)> OfFleets()
    {
        yield return ("fleet small", Study(Fleet(2, 10)));
        yield return ("fleet charts", Study(Fleet(5, 10), study => study.IncludeCharts = true));
        yield return ("fleet of 20,000 systems", Study(Fleet(20_000, 2)));
        yield return ("fleet of 500,000 failures", Study(Fleet(10, 50_000)));
        yield return ("fleet of own shapes", Study(Fleet(300, 20, spread: 0.3), study =>
            (study.FleetModel, study.IncludeCharts) = (FleetModel.Separate, true)));
        yield return ("fleet of own scales", Study(Fleet(2000, 3), study => study.FleetModel = FleetModel.CommonShape));
        yield return ("fleet with late entry", Study(Fleet(300, 20, start: 100)));
        yield return ("fleet with late entry, long records", Study(Fleet(150, 60, start: 100)));
        yield return ("fleet with late entry, small", Study(Fleet(5, 10, start: 100)));
        yield return ("fleet simulations", Study(Fleet(5, 4, 100), study => study.Inference = Draws(20_000)));
        yield return ("fleet counts", Study(Counted(100, 20, most: 3)));
        yield return ("fleet counts, small", Study(Counted(3, 20, most: 3)));
        yield return ("fleet counts, great", Study(Counted(5, 20, most: 20_000)));
        yield return ("fleet fit", new FitPowerLawRequest { Systems = { Fleet(5000, 3) } });
        double[] ages = [.. Enumerable.Range(1, 1000).Select(age => (double)age)];
        yield return ("fleet rates", new FitPowerLawRequest
        {
            Systems = { Fleet(20, 20) },
            FleetModel = FleetModel.Separate,
            RateAges = { ages },
        });
        var named = Fleet(300, 3);
        Array.ForEach(named, system => system.Name = system.Name.PadRight(20_000, 'x'));
        yield return ("fleet of long names", Study(named));
        yield return ("fleet trends", new TestTrendRequest { Systems = { Fleet(30_000, 3) } });
        yield return ("fleet tests", new TestPowerLawFitRequest { Systems = { Fleet(200, 15, start: 100) } });
        yield return ("fleet mean", new EstimateMeanCumulativeFunctionRequest { Systems = { Fleet(100, 1000) } });
    }

    public static IEnumerable<(string Name, IMessage Request)> OfProcesses()
    {
        yield return ("process auto", Study(Fleet(4, 12), study => study.RepairModel = RepairModel.Auto));
        yield return ("process of 3,000 failures", Study(Fleet(100, 30), study =>
            (study.RepairModel, study.Inference, study.Problem) = (RepairModel.Kijima2, Draws(99), null)));
        yield return ("process optimum", FrailOptimum);
        yield return ("process mesh", new EvaluatePolicyRequest
        {
            Process = new(Kijima) { RepairModel = RepairModel.Kijima2, Beta = 0.7 },
            Policy = new() { Age = 3000 },
            Costs = RepairCosts,
        });
        yield return ("process forecast", new ForecastFailuresRequest { Process = Kijima, Period = 1000 });
    }

    public static IEnumerable<(string Name, IMessage Request)> OfLives()
    {
        yield return ("life small", Study(Lives(20), study => study.IncludeCharts = true));
        yield return ("life of 400", Study(Lives(400)));
        yield return ("life of 200,000", Study(Lives(200_000), study => study.IncludeCharts = true));
        yield return ("life counts", Study(Lives(5, (life, _) => life.Count = 1_000_000), Simulated));
        yield return ("life late entry", Study(Lives(50_000, (life, row) => life.EntryAge = 1e-6 * row)));
        yield return ("life intervals", Study(Lives(200, AsInterval)));
        yield return ("life intervals, 10,000", Study(Lives(10_000, AsInterval)));
        yield return ("life gamma", Study(Lives(100), study => study.FitOptions.Family = LifeFamily.Gamma));
        yield return ("life figures", Study(Lives(100), study =>
            study.FitOptions.Ages.Add(Enumerable.Range(1, 100).Select(age => 10.0 * age))));
        yield return ("life mixture", Study(Lives(50), Mixture));
        yield return ("life mixture, 10,000", Study(Lives(10_000), Mixture));
        yield return ("life all families", Study(Lives(300), study => study.FitOptions.AllFamilies = true));
        yield return ("life modes", Study(Lives(200, WithModes(4))));
        yield return ("life modes, 5,000", Study(Lives(5000, WithModes(6))));
        yield return ("life factors", Study(Lives(200, WithLevels(3))));
        yield return ("life factors, 20,000", Study(Lives(20_000, WithLevels(20))));
        yield return ("life forecast", Study(Lives(50), Forecast));
        yield return ("life forecast, 20,000", Study(Lives(20_000), Forecast));
        yield return ("life discounted", Study(Lives(20), study => study.Problem.Costs.DiscountRate = 1e-4));
        yield return ("life set", Study(Lives(20), study => study.Problem.SetSize = 8));
        yield return ("life sufficiency", new TestDataSufficiencyRequest { Records = { Lives(200_000) } });

        static void Simulated(AnalyzeLifeRequest study) => study.Inference = Draws(3000);
        static void Mixture(AnalyzeLifeRequest study) => study.FitOptions.Family = LifeFamily.WeibullMixture;
        static void Forecast(AnalyzeLifeRequest study) => study.Forecast = new() { Span = 3000, Period = 100 };
    }

    public static IEnumerable<(string Name, IMessage Request)> OfOthers()
    {
        var law = new PowerLaw { Beta = 2, Theta = 100 };
        var discounted = new Costs(RepairCosts) { DiscountRate = 1e-3 };
        yield return ("model forecast", new ForecastFailuresRequest { PowerLaw = law, Period = 90_000 });
        yield return ("model optimum", new OptimizePolicyRequest
        {
            PowerLaw = law,
            Problem = new() { Costs = discounted },
            IncludeCharts = true,
        });
        yield return ("model life", new OptimizeLifePolicyRequest
        {
            Distribution = new() { Weibull = new() { Shape = 2, Scale = 100 } },
            Problem = Study(Lives(0)).Problem,
            IncludeCharts = true,
        });
        yield return ("sweep", Sweep(ages: 30_000, lastLimit: 300));
        var near = Sweep(ages: 30_000, lastLimit: 300);
        near.Selection = new() { NearBest = new() { Share = 0.5 } };
        yield return ("sweep near the best", near);
        yield return ("sweep discounted", Sweep(ages: 1000, lastLimit: 300, discountRate: 1e-4));

        var many = Enumerable.Range(0, 30_000);
        yield return ("spares", new PlanSparesRequest { Parts = { many.Select(Part) } });
        yield return ("failure modes", new AnalyzeFailureModesRequest { FailureModes = { many.Select(Mode) } });
        var items = many.Select(index => new ParetoItem { Name = $"C{index}", Count = 1, Cost = index, Downtime = 2 });
        yield return ("pareto", new AnalyzeParetoRequest { Items = { items } });
        yield return ("plan of 50", Plan(50, lives: 10));
        yield return ("plan of 300 single failures", Plan(300, lives: 1));
        yield return ("plan of 500 known lives", Schedule(500, machines: 1, years: 1));
        yield return ("plan of 100 machines", Schedule(30, machines: 100, years: 5));
        yield return ("plan of 5,000 parts", Plan(5000, lives: 0));
        yield return ("file small", new ImportFilesRequest { Files = Log(100, systems: 5) });
        yield return ("file largest", new ImportFilesRequest { Files = Log(199_000, systems: 100, width: 49) });
        yield return ("file of systems", new ImportFilesRequest { Files = Log(100_000, systems: 100_000) });
        string groups = string.Concat(Enumerable.Range(0, 30_000).Select(group => $"g{group},A,5\n"));
        InputFile grouped = new() { Content = ByteString.CopyFromUtf8($"group,system,time\n{groups}") };
        yield return ("file of groups", new ImportFilesRequest
        {
            Files = new() { Log = grouped },
            Study = new() { Repairable = Study(Fleet(0, 0)) },
        });
        yield return ("file study", FileStudy(Log(50_000, systems: 2000)));
    }

    public static AnalyzeFilesRequest FileStudy(InputFiles files) =>
        new() { Files = files, Study = new() { Repairable = Study(Fleet(0, 0), study => study.IncludeCharts = true) } };

    private static InferenceOptions Draws(int count) => new() { Simulations = count };
}
