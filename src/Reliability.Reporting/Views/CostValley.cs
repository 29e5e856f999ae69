using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Views;

/// <summary>How a curve of the objective against age is framed and named, in the terminal and in a report.</summary>
internal sealed record CostValley(Objective Objective, TimeUnit Unit)
{
    public bool IsCost => Objective != Objective.Availability;

    public string Measure => IsCost ? $"Cost {Unit.Each}" : "Availability";

    /// <summary>The picture of the curve on which a finding's best policy lies, under its heading; nothing if there is no single such curve.</summary>
    public static IEnumerable<Block> SketchOf(Finding finding) => (finding.Request, finding.Response) switch
    {
        // An age that the user fixed does not lie in the valley.
        (AnalyzeRepairableRequest { Problem.HasFixedAge: true } or OptimizePolicyRequest { Problem.HasFixedAge: true }, _) => [],
        (AnalyzeRepairableRequest request, AnalyzeRepairableResponse { Recommendations: [var only], Charts.Models: [var charts] }) =>
            new CostValley(request.Problem.Objective, finding.Unit).Sketch(only.Best, CurveOf(only.Best, charts.PolicyCurves)),
        (OptimizePolicyRequest request, OptimizePolicyResponse response) =>
            new CostValley(request.Problem.Objective, finding.Unit).Sketch(response.Best, CurveOf(response.Best, response.PolicyCurves)),
        (_, AnalyzeLifeResponse { Best: { } best, PolicyCurves: { } curves }) => new CostValley(curves.Objective, finding.Unit).Sketch(best, CurveOf(best, curves)),
        (_, OptimizeLifePolicyResponse { Best: { } best, PolicyCurves: { } curves }) => new CostValley(curves.Objective, finding.Unit).Sketch(best, CurveOf(best, curves)),
        _ => [],
    };

    public static Curve? CurveOf(PolicyOutcome policy, IEnumerable<PolicyCurve> curves) =>
        curves.FirstOrDefault(each => each.HasFailureLimit == policy.HasFailureLimit && each.FailureLimit == policy.FailureLimit)?.Curve;

    public static Curve? CurveOf(PolicyOutcome policy, LifePolicyCurves curves) => policy is { HasAge: true, HasFailureLimit: false } ? curves.BlockReplacement : curves.AgeReplacement;

    public string Label(double value) => IsCost ? Figures.Precise(value) : Figures.Availability(value);

    public double ValueOf(PolicyOutcome policy) => IsCost ? policy.CostRate : policy.Availability;

    /// <summary>What a policy should keep small: its cost, or its downtime. It is its own inverse.</summary>
    public double Loss(double value) => IsCost ? value : 1 - value;

    /// <summary>The least loss, and one high enough to show both sides of the valley. The wall at the earliest ages would flatten it.</summary>
    public (double Least, double Most) Frame(Curve curve)
    {
        double least = double.MaxValue;
        foreach (double value in curve.Values)
        {
            least = Math.Min(least, Loss(value));
        }

        double wall = Loss(curve.Values[curve.Values.Count / 9]), end = Loss(curve.Values[^1]);
        return (least, Math.Max(1.1 * least, Math.Min(Math.Max(wall, end), 2.5 * least)));
    }

    private IEnumerable<Block> Sketch(PolicyOutcome best, Curve? curve)
    {
        if (!best.HasAge || curve is not { Values.Count: > 1 } || Frame(curve) is not ( > 0 and var least, var most))
        {
            return [];
        }

        return
        [
            new Heading($"{Measure} against the replacement age ({Unit.Plural})"),
            IsCost ? new Sketch(curve, best.Age, least, most, Label) : new Sketch(curve, best.Age, Math.Max(0, Loss(most)), Loss(least), Label),
        ];
    }
}
