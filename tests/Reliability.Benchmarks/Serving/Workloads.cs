using System.Text;
using Google.Protobuf;
using Reliability.V1;

namespace Reliability.Benchmarks.Serving;

/// <summary>Seeded requests of any size, for the benchmarks of the server's limits.</summary>
internal static class Workloads
{
    public static Costs RepairCosts => new() { Repair = 1, PlannedReplacement = 4, FailureReplacement = 5 };

    /// <summary>Systems that wear out as a power law with a shape of 2, watched up to the age of 1,000.</summary>
    /// <param name="spread">How much their shapes differ.</param>
    public static SystemHistory[] Fleet(int systems, int failures, double start = 0, double spread = 0)
    {
        var random = new Random(1);
        SystemHistory System(int index)
        {
            double power = 0.5 + (spread * (index % 2));
            var ages = Enumerable.Range(0, failures)
                .Select(_ => start + ((1000 - start) * Math.Pow(random.NextDouble(), power)));
            ObservationWindow window = new() { Start = start, End = 1000 };
            return new() { Name = $"P{index}", FailureAges = { ages.Order() }, Windows = { window } };
        }

        return [.. Enumerable.Range(0, systems).Select(System)];
    }

    public static SystemHistory[] Counted(int systems, int periods, int most)
    {
        var random = new Random(1);
        PeriodCount Period(int index) => new() { Lower = index, Upper = index + 1, Count = random.Next(most + 1) };
        SystemHistory System(int index) =>
            new() { Name = $"P{index}", PeriodCounts = { Enumerable.Range(0, periods).Select(Period) } };

        return [.. Enumerable.Range(0, systems).Select(System)];
    }

    public static AnalyzeRepairableRequest Study(SystemHistory[] systems, Action<AnalyzeRepairableRequest>? ask = null)
    {
        var request = new AnalyzeRepairableRequest { Systems = { systems }, Problem = new() { Costs = RepairCosts } };
        ask?.Invoke(request);
        return request;
    }

    /// <summary>Lives from two Weibull distributions, of which every fifth is suspended.</summary>
    public static LifeRecord[] Lives(int count, Action<LifeRecord, int>? change = null)
    {
        var random = new Random(1);
        LifeRecord Life(int index)
        {
            double hazard = -Math.Log(1 - random.NextDouble());
            double age = index % 4 == 0 ? 200 * Math.Sqrt(hazard) : 1000 * Math.Pow(hazard, 0.2);
            LifeRecord record = index % 5 == 4 ? new() { SuspensionAge = age } : new() { FailureAge = age };
            change?.Invoke(record, index);
            return record;
        }

        return [.. Enumerable.Range(0, count).Select(Life)];
    }

    public static void AsInterval(LifeRecord record, int _)
    {
        if (record is { HasFailureAge: true, FailureAge: var age })
        {
            record.FailureInterval = new() { Lower = 0.9 * age, Upper = 1.1 * age };
        }
    }

    public static Action<LifeRecord, int> WithModes(int modes) =>
        (record, index) => record.Mode = record.HasSuspensionAge ? "" : $"m{index / 5 % modes}";

    public static Action<LifeRecord, int> WithLevels(int levels) =>
        (record, index) => record.Factors.Add(new FactorValue { Factor = "site", Level = $"s{index / 3 % levels}" });

    public static AnalyzeLifeRequest Study(LifeRecord[] lives, Action<AnalyzeLifeRequest>? ask = null)
    {
        var request = new AnalyzeLifeRequest
        {
            Records = { lives },
            FitOptions = new(),
            Problem = new() { Costs = new() { PlannedReplacement = 1, FailureReplacement = 9 } },
        };
        ask?.Invoke(request);
        return request;
    }

    public static SweepRequest Sweep(long ages, int lastLimit, double discountRate = 0) => new()
    {
        PowerLawGrid = new()
        {
            PowerLaw = new() { Beta = 1.431, Theta = 1736.315 },
            FailureLimits = new() { First = 1, Last = lastLimit },
        },
        AgeRange = new() { First = 1, Step = 30_000.0 / ages, Count = ages },
        Costs = new(RepairCosts) { DiscountRate = discountRate },
    };

    public static SparePart Part(int index) => new()
    {
        Component = $"C{index}",
        YearlyDemand = 1 + (index % 50),
        UnitPrice = 10 + (index % 97),
        OrderCost = 50,
        HoldingRate = 0.2,
        LeadTimeDays = 30,
    };

    public static FailureMode Mode(int index) =>
        new() { Component = $"C{index}", Name = "Wear", Severity = 1 + (index % 10), Occurrence = 3, Detection = 4 };

    public static PlanMaintenanceRequest Plan(int components, int lives)
    {
        var all = Enumerable.Range(0, components);
        ComponentHistory History(int index) => new() { Component = $"C{index}", Records = { Lives(lives) } };
        MaintainedPart Maintained(int index) =>
            new() { Part = Part(index), LabourCost = 20, LostProductionCost = 900 };

        return new()
        {
            Histories = { lives > 0 ? all.Select(History) : [] },
            Parts = { all.Select(Maintained) },
            FailureModes = { all.Select(Mode) },
            Clock = new() { UnitsPerYear = 8760, HoursPerUnit = 1 },
        };
    }

    /// <summary>Parts of known lives, each in some machines, with shared stops and a calendar.</summary>
    public static PlanMaintenanceRequest Schedule(int components, int machines, int years)
    {
        var plan = Plan(components, lives: 0);
        foreach (var (index, part) in plan.Parts.Index())
        {
            (part.Shape, part.ScaleDays) = (2 + (index % 3), 200 + (7 * (index % 90)));
            part.Places.Add(Enumerable.Range(0, machines).Select(machine => new PartPlace { System = $"M{machine}" }));
        }

        plan.ScheduleOptions = new() { StopCost = 100, Years = years, StartDate = "2030-01-01" };
        return plan;
    }

    /// <summary>A log of failures. Its notes bring each row to about a width.</summary>
    public static InputFiles Log(int rows, int systems, int width = 0)
    {
        var (text, random) = (new StringBuilder("system,time,notes\n"), new Random(1));
        for (int row = 0; row < rows; row++)
        {
            string line = FormattableString.Invariant(
                $"P{row % systems},{1 + (1e5 * Math.Sqrt(random.NextDouble())):F3},");
            text.Append(line.PadRight(width, 'x')).Append('\n');
        }

        return new() { Log = new() { Name = "log.csv", Content = ByteString.CopyFromUtf8(text.ToString()) } };
    }
}
