using System.CommandLine;
using System.Globalization;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>The options that ask a sweep for less than every cell in full.</summary>
internal sealed class SelectionOptions : OptionGroup
{
    private readonly Option<string?> bestForEach;
    private readonly Option<string?> within;
    private readonly Option<string?> blocks;
    private readonly Option<bool> float32;

    public SelectionOptions()
    {
        bestForEach = OneOf<GridAxis>(
            "--best-for-each",
            "Keep the best cell of each age, or of each failure limit.",
            "selection.best_for_each");
        within = Text(
            "--within", "Keep the cells within a share of the best, such as 1% or 0.01.", "SHARE", "near_best.share");
        blocks = Text("--blocks", "Keep the best cell of each block of this size, such as 100x5.", "AGESxLIMITS");
        float32 = Flag("--float32", "Write the values as float32, which has 7 digits.", "float32");
    }

    protected override string Topic => "Less than every cell";

    /// <summary>The option that chose the selection, which a refusal of the whole selection names.</summary>
    private string? Chosen { get; set; }

    public override string? Locate(string fieldPath) => fieldPath switch
    {
        "selection" => Chosen,
        "selection.best_of_blocks.age_count" => "--blocks: AGES",
        "selection.best_of_blocks.row_count" => "--blocks: LIMITS",
        _ => base.Locate(fieldPath),
    };

    public void Fill(SweepRequest request, ParseResult parsed)
    {
        var given = Array.FindAll([bestForEach, within, blocks], option => parsed.GetValue(option) is not null);
        if (given.Length > 1)
        {
            throw new BadInputException($"{given[0].Name} and {given[1].Name} each choose the cells. Give only one.");
        }

        Chosen = given.FirstOrDefault()?.Name;
        request.Float32 = parsed.GetValue(float32);
        request.Selection =
            parsed.GetValue(bestForEach) is { } axis ? new() { BestForEach = ContractWords.Parse<GridAxis>(axis) }
            : parsed.GetValue(within) is { } share ? new() { NearBest = new() { Share = Share(share.Trim()) } }
            : parsed.GetValue(blocks) is { } size ? new() { BestOfBlocks = Block(size) }
            : null;
    }

    private static GridBlock Block(string text)
    {
        string[] sides = text.Split('x', 'X', '×');
        int rows = 1;
        return sides.Length <= 2
            && long.TryParse(sides[0], CultureInfo.InvariantCulture, out long ages)
            && (sides.Length == 1 || int.TryParse(sides[1], CultureInfo.InvariantCulture, out rows))
                ? new() { AgeCount = ages, RowCount = rows }
                : throw new BadInputException(
                    $"--blocks: \"{text}\" is not AGESxLIMITS in whole numbers, such as 100x5.");
    }

    private static double Share(string text)
    {
        double share = NumberOption.Parse(text.TrimEnd('%'), "--within") / (text.EndsWith('%') ? 100 : 1);
        return share < 1 || text.EndsWith('%')
            ? share
            : throw new BadInputException($"--within: a share is below 1. For {text} percent, write {text}%.");
    }
}
