using Reliability.Client;
using Reliability.V1;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>Requests for plans, stock and inspections in which each field has a bearing.</summary>
internal static class PlanStarts
{
    private static readonly ReportFormat[] Formats =
        [ReportFormat.Calendar, ReportFormat.Html, ReportFormat.Workbook, ReportFormat.Text];

    private static readonly string[] Schedules =
    [
        """{ "stopCost": 500, "years": 2, "yearlyDiscountRate": 0.05 }""",
        """{ "years": 1, "discountRate": 0.0001, "startDate": "2024-06-03" }""",
        """{ "stopCost": 200, "stopEveryDays": 7 }""",
    ];

    public static PlanMaintenanceRequest Plan(int round) => PlanMaintenanceRequest.Parser.ParseJson($$"""
        {
          "clock": { "unitsPerYear": 365, "hoursPerUnit": 24 },
          "scheduleOptions": {{Schedules[round % Schedules.Length]}},
          "histories": [{
            "component": "Seal", "installations": [{ "system": "P1", "lastReplacementDate": "2024-02-01" }],
            "records": [{ "failureAge": 31 }, { "failureAge": 44 }, { "failureAge": 52 },
              { "failureAge": 39 }, { "failureAge": 60 }]
          }],
          "parts": [
            { "part": { "component": "Seal", "unitPrice": 80, "leadTimeDays": 14 }, "failureCost": 3000 },
            {
              "part": { "component": "Belt", "setSize": 3, "leadTimeDays": 30, "orderCost": 20, "holdingCost": 3 },
              "shape": 3, "scaleDays": 200, "plannedCost": 300, "failureCost": 5000,
              "warningDays": 30, "warningSpread": "WARNING_SPREAD_EXPONENTIAL",
              "detectionChance": 0.8, "inspectionCost": 20,
              "places": [{ "system": "P1", "units": 6, "ageDays": 50 }, { "system": "P2" }]
            },
            {
              "part": { "component": "Valve", "failures": 2, "usageYears": 9, "leadTimeDays": 60 },
              "plannedCost": 400, "inspectionCost": 80, "demandIntervalDays": 1500, "loss": 500000
            }
          ],
          "failureModes": [
            { "component": "Valve", "severity": 9, "occurrence": 1, "detection": 3,
              "evident": false, "safety": true, "failureFindingApplicable": true }
          ]
        }
        """);

    public static PlanSparesRequest Spares() => PlanSparesRequest.Parser.ParseJson("""
        {
          "stockOptions": { "leadTimeDays": 30, "orderCost": 20, "holdingRate": 0.2, "serviceLevel": 0.95 },
          "parts": [
            { "component": "Bag", "unitPrice": 18, "history": { "periodDays": 30, "quantities": [0, 8, 0, 0, 6, 0] } },
            { "component": "Oil", "unitPrice": 4, "history": { "periodDays": 7, "quantities": [90, 120, 70, 99] } },
            { "component": "Bolt", "unitPrice": 1, "yearlyDemand": 600, "yearlyDemandDeviation": 90, "setSize": 4 },
            { "component": "Gland", "unitPrice": 9, "quantityUsed": 11, "usageYears": 2, "withdrawals": [2, 4, 5] }
          ]
        }
        """);

    public static OptimizeInspectionRequest Inspection(int round) =>
        OptimizeInspectionRequest.Parser.ParseJson(InspectionText(round));

    private static string InspectionText(int round) => (round % 4) switch
    {
        0 => """
            { "warning": {
              "meanTimeBetweenFailures": 400, "warning": 30, "warningSpread": "WARNING_SPREAD_EXPONENTIAL",
              "detectionChance": 0.8, "inspectionCost": 50, "plannedCost": 1000, "failureCost": 20000 } }
            """,
        1 => """
            { "hiddenFailure": {
              "meanTimeBetweenFailures": 3000, "inspectionCost": 80, "demandInterval": 1500, "loss": 500000,
              "allowedUnavailability": 0.005 } }
            """,
        2 => """{ "routine": { "period": 195, "failuresPerPeriod": 0.8, "repairTime": 0.9, "inspectionTime": 0.5 } }""",
        _ => """{ "failureFinding": { "meanTimeBetweenFailures": 3000, "allowedUnavailability": 0.02 } }""",
    };

    public static async Task<RenderReportRequest> ReportAsync(int round, ReliabilityClient client)
    {
        var plan = Plan(round);
        var response = await client.Studies.PlanMaintenanceAsync(plan);
        var result = new StudyResult { Study = new() { Plan = plan }, Plan = response };
        return new() { Answer = new() { Results = { result } }, Format = Formats[round % Formats.Length] };
    }
}
