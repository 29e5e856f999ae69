using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Views;

/// <summary>How the measure that a list of failure modes is ranked by is named and shown.</summary>
internal sealed class RiskWords(IEnumerable<RankedFailureMode> modes)
{
    public const string Unscored = "unscored";

    public bool IsRpn { get; } = modes.All(each => each.RankedBy != RiskMeasure.Criticality);

    public string Name => IsRpn ? "RPN" : "criticality";

    public string Header => IsRpn ? "RPN" : "Criticality";

    public string LongName => IsRpn ? "risk priority number (RPN)" : "criticality";

    public string Key => IsRpn
        ? $"The higher the {LongName}, the more critical."
        : $"Criticality is {Formula('x')}.";

    public string Formula(char times) => $"severity {times} occurrence{(IsRpn ? $" {times} detection" : "")}";

    public int ValueOf(RankedFailureMode mode) => IsRpn ? mode.Rpn : mode.Criticality;

    public string ValueOf(PlannedTask task, bool isInFmea) => (IsRpn ? task.Rpn : task.Criticality) switch
    {
        > 0 and var risk => $"{risk}",
        _ => isInFmea ? Unscored : Figures.None,
    };

    /// <summary>"6 x 7 x 3".</summary>
    public string Scores(FailureMode mode, char times) =>
        $"{mode.Severity} {times} {mode.Occurrence}{(IsRpn ? $" {times} {mode.Detection}" : "")}";
}
