using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Views;

internal static class TestView
{
    /// <summary>A row for each test, with its finding in the caller's words.</summary>
    public static TextTable Table(IEnumerable<(TestResult Test, string IfRejected, string Otherwise)> tests) => new(
        ["Test", "Statistic", "p", "Finding"],
        [.. tests.Select(row => row.Test.Outcome is { } outcome
            ? new[] { row.Test.Name, Figures.Precise(outcome.Statistic), Figures.PValue(outcome.PValue), outcome.Rejected ? row.IfRejected : row.Otherwise }
            : [row.Test.Name, Figures.None, Figures.None, row.Test.NoAnswer.Message])]);

    public static string PValue(TestResult? test) => test?.Outcome is { } outcome ? Figures.PValue(outcome.PValue) : Figures.None;
}
