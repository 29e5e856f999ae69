using Reliability.Reporting.Blocks;
using Reliability.Reporting.Sheets;
using Reliability.Reporting.Views;
using Reliability.V1;

namespace Reliability.Reporting.Documents;

/// <summary>
/// All that there is to say of an answer. Each format takes what it needs, and only that is worked out.
/// </summary>
internal sealed class Document
{
    private const int MostSketches = 4;

    public Document(Answer answer)
    {
        Answer = answer;
        Unit = TimeUnit.Of(answer.TimeUnit) ?? TimeUnit.Hour;
        Findings = Documents.Findings.Of(answer, Unit);
    }

    public Answer Answer { get; }

    public TimeUnit Unit { get; }

    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The words alone, with a sketch in place of the charts.</summary>
    public IEnumerable<Block> Blocks => Findings.SelectMany(BlocksOf);

    /// <summary>The tables at full precision where the study has such, and otherwise those of the text.</summary>
    public IEnumerable<Sheet> Sheets => Findings switch
    {
        [{ Response: PlanMaintenanceResponse plan }] => PlanSheets.Of(plan, Unit),
        [{ Response: PlanSparesResponse spares }] => [PlanSheets.Spares(spares.Parts)],
        [{ Response: AnalyzeFailureModesResponse modes }] => [PlanSheets.FailureModes(modes.FailureModes)],
        _ => TextSheets.Of(Findings),
    };

    private List<Block> BlocksOf(Finding finding)
    {
        List<Block> blocks = [.. finding.Blocks];
        if (Findings.Count <= MostSketches)
        {
            // It is of the one fitted model, and so follows the advice's own tables.
            int textbook = blocks.FindLastIndex(block => block is Heading { IsOfAdvice: true });
            int firstHeading = blocks.FindIndex(textbook + 1, block => block is Heading);
            blocks.InsertRange(firstHeading < 0 ? blocks.Count : firstHeading, CostValley.SketchOf(finding));
        }

        return finding.Name is "" ? blocks : [new Heading($"== {finding.Name} =="), .. blocks];
    }
}
