using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Reliability.V1;

namespace Reliability.Server.Tests.Planning;

public sealed class PlanningCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    private const string WholePlan = """
        {
          "histories": [{
            "component": "Seal", "repairMinutes": [30, 50], "installations": [{ "system": "P1", "lastReplacementDate": "2024-02-01" }],
            "records": [{ "failureAge": 31 }, { "failureAge": 44 }, { "failureAge": 52 }, { "failureAge": 39 }, { "failureAge": 60 }, { "suspensionAge": 20 }]
          }],
          "parts": [
            { "part": { "component": "Seal", "unitPrice": 80, "orderCost": 20, "holdingRate": 0.2, "leadTimeDays": 14 }, "labourCost": 20, "lostProductionCost": 900, "inspectionMinutes": 10 },
            { "part": { "component": "Valve", "failures": 2, "usageYears": 4, "unitPrice": 9, "orderCost": 5, "holdingCost": 1, "leadTimeDays": 60 }, "repairMinutes": 30, "inspectionMinutes": 5 }
          ],
          "failureModes": [
            { "component": "Seal", "severity": 5, "occurrence": 4, "detection": 3, "ageRelated": true, "timeDirectedApplicable": true },
            { "component": "Seal", "severity": 2, "occurrence": 4, "detection": 3, "conditionDirectedApplicable": true },
            { "component": "Valve", "severity": 9, "occurrence": 1, "detection": 3, "evident": false, "safety": true, "failureFindingApplicable": true }
          ],
          "clock": { "unitsPerYear": 365, "hoursPerUnit": 24 }, "stockOptions": {}, "inference": { "simulations": 99 }
        }
        """;

    [Fact]
    public async Task A_plan_carries_its_tasks_dates_and_categories()
    {
        var plan = await server.Client.Studies.PlanMaintenanceAsync(Plan());
        var (seal, valve) = (plan.Components[0], plan.Components[1]);
        Assert.Equal([TaskKind.TimeDirected, TaskKind.ConditionDirected], seal.Tasks.Select(task => task.Kind));
        Assert.Equal($"{new DateOnly(2024, 2, 1).AddDays((int)seal.Tasks[0].IntervalDays):O}", seal.Tasks[0].Due[0].Date);
        Assert.Equal(("2024-02-01", 40, FailureCategory.Unspecified), (plan.AsOfDate, seal.MttrMinutes, seal.Criticality.Category));
        Assert.Equal((FailureCategory.DA, null, null), (valve.Criticality.Category, valve.Life, valve.YearlyCost));
        Close.Relative(0.04 * 730, valve.Tasks[0].Interval);
    }

    [Fact]
    public async Task Both_kinds_of_inspection_are_timed()
    {
        var routine = await server.Client.Optimization.OptimizeInspectionAsync(new() { Routine = new() { Period = 720, FailuresPerPeriod = 3, RepairTime = 24, InspectionTime = 8 } });
        var hidden = await server.Client.Optimization.OptimizeInspectionAsync(new() { FailureFinding = new() { MeanTimeBetweenFailures = 5000, AllowedUnavailability = 0.01 } });
        Assert.Equal((240, 3, 100, false), (routine.Interval, routine.InspectionsPerPeriod, hidden.Interval, hidden.HasInspectionsPerPeriod));
    }

    [Fact]
    public async Task An_item_without_a_count_is_one_failure()
    {
        var response = await server.Client.Planning.AnalyzeParetoAsync(new() { Items = { new ParetoItem { Name = "Belt" }, new ParetoItem { Name = "Seal", Count = 3 } } });
        Assert.Equal([("Seal", 0.75), ("Belt", 0.25)], response.Pareto.ByCount.Select(entry => (entry.Name, entry.Share)));
    }

    [Theory]
    [InlineData("\"severity\": 9", "\"severity\": 11", "failure_modes[2].severity")]
    [InlineData("\"unitPrice\": 80", "\"unitPrice\": -80", "parts[0].part.unit_price")]
    [InlineData("\"unitPrice\": 80", "\"unitPrice\": 0", "parts[0].part.unit_price")]
    [InlineData("\"holdingCost\": 1", "\"holdingCost\": 0", "parts[1].part.holding_cost")]
    [InlineData("\"Valve\", \"failures\"", "\"SEAL\", \"failures\"", "parts[1].part.component")]
    [InlineData("[30, 50]", "[30, -1]", "histories[0].repair_minutes[1]")]
    [InlineData("\"failureAge\": 44", "\"failureAge\": 0", "histories[0].records[1].failure_age")]
    [InlineData("2024-02-01", "01/02/2024", "histories[0].installations[0].last_replacement_date")]
    [InlineData("\"stockOptions\": {}", "\"asOfDate\": \"2024-01-31\"", "as_of_date")]
    [InlineData("\"stockOptions\": {}", "\"stockOptions\": { \"abcMethod\": 7 }", "stock_options.abc_method")]
    [InlineData("\"stockOptions\": {}", "\"stockOptions\": { \"classALimit\": 0.9, \"classBLimit\": 0.8 }", "stock_options.class_b_limit")]
    [InlineData("\"unitsPerYear\": 365", "\"unitsPerYear\": 8760", "clock.units_per_year")]
    [InlineData("\"clock\": { \"unitsPerYear\": 365, \"hoursPerUnit\": 24 },", "", "clock")]
    public Task A_refusal_names_its_field(string sound, string faulty, string field) => RunningServer.Refusal(
        field, () => server.Client.Studies.PlanMaintenanceAsync(PlanMaintenanceRequest.Parser.ParseJson(WholePlan.Replace(sound, faulty, StringComparison.Ordinal))).ResponseAsync);

    [Fact]
    public async Task An_empty_request_is_refused()
    {
        await RunningServer.Refusal("histories", () => server.Client.Studies.PlanMaintenanceAsync(new()).ResponseAsync);
        await RunningServer.Refusal("parts", () => server.Client.Planning.PlanSparesAsync(new()).ResponseAsync);
        await RunningServer.Refusal("failure_modes", () => server.Client.Planning.AnalyzeFailureModesAsync(new()).ResponseAsync);
        await RunningServer.Refusal("items", () => server.Client.Planning.AnalyzeParetoAsync(new()).ResponseAsync);
        await RunningServer.Refusal("problem", () => server.Client.Optimization.OptimizeInspectionAsync(new()).ResponseAsync);
    }

    [Fact]
    public async Task Extreme_numbers_in_a_plan_get_an_answer_or_a_refusal()
    {
        double[] extremes = [0, 1e-100, 1e-9, 1e-6, 0.001, 0.5, 1, 36_500, 1e6, 1e9, 1e15, 1e18, 1e100, -1, double.NaN, double.PositiveInfinity];
        var random = new Random(6);
        int answered = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            var request = Plan();
            double scale = random.GetItems([1, 1, 1, 1e-100, 1e-20, 1e20, 1e98], 1)[0];
            request.Histories[0].Records.Where(record => record.HasFailureAge).ToList().ForEach(record => record.FailureAge *= scale);
            foreach (var (message, field) in random.GetItems(Numbers(request).ToArray(), 3))
            {
                field.Accessor.SetValue(message, extremes[random.Next(extremes.Length)]);
            }

            var error = await Record.ExceptionAsync(() => server.Client.Studies.PlanMaintenanceAsync(request, deadline: DateTime.UtcNow.AddMinutes(1)).ResponseAsync);
            Assert.True(error is null or RpcException { StatusCode: StatusCode.InvalidArgument }, $"{error?.Message} for {request}");
            answered += error is null ? 1 : 0;
        }

        Assert.InRange(answered, 20, 180);
    }

    [Fact]
    public async Task An_option_without_its_list_is_pointed_out_and_with_files_is_refused()
    {
        var plan = new PlanMaintenanceRequest { AllowedUnavailability = 0.1 };
        var files = new InputFiles { Parts = Files.FileRequests.Text("component\nSeal") };
        var ofFiles = new AnalyzeFilesRequest { Files = files, Study = new() { Plan = plan.Clone() } };
        plan.Parts.Add(new MaintainedPart { Part = new() { Component = "Seal" } });

        var notices = (await server.Client.Studies.PlanMaintenanceAsync(plan)).Notices;

        Assert.Contains(
            "allowed_unavailability has no use without failure_modes.", notices.Select(each => each.Message));
        await RunningServer.Refusal(
            "study.plan.allowed_unavailability", async () => await server.Client.Studies.AnalyzeFilesAsync(ofFiles));
    }

    private static PlanMaintenanceRequest Plan() => PlanMaintenanceRequest.Parser.ParseJson(WholePlan);

    private static IEnumerable<(IMessage, FieldDescriptor)> Numbers(IMessage message) => message.Descriptor.Fields.InDeclarationOrder().SelectMany(field =>
        field.Accessor.GetValue(message) switch
        {
            double => [(message, field)],
            IMessage inner => Numbers(inner),
            IList list => list.OfType<IMessage>().SelectMany(Numbers),
            _ => [],
        });
}
