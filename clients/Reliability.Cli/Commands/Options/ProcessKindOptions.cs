using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The kind of each part of a repair process.</summary>
internal class ProcessKindOptions : OptionGroup
{
    private readonly Option<string?> repair;
    private readonly Option<string?> intensity;
    private readonly Option<string?> overhaul;

    /// <param name="forFit">Whether there are records that can choose.</param>
    public ProcessKindOptions(bool forFit)
    {
        string[] auto = forFit ? ["auto"] : [];
        repair = Add(
            Choice.Create(
                "--repair-model",
                "What a repair does to the wear. Default: minimal, which is nothing.",
                [.. auto, "minimal", "perfect", "kijima-1", "kijima-2"]),
            "repair_model");
        intensity = Add(
            Choice.Create(
                "--intensity",
                "How the failure rate depends on the wear. Default: power-law.",
                [.. auto, "power-law", "log-linear", "bathtub"]),
            "intensity");
        overhaul = OneOf<OverhaulModel>(
            "--overhaul-model",
            "The wear that an overhaul acts on: all, or that since the last one. Default: recent, where it applies.",
            "overhaul_model");
    }

    protected override string Topic => "Repair models";

    public virtual IEnumerable<Option> Options => [repair, intensity, overhaul];

    public RepairModel Repair(ParseResult parsed) => parsed.Chosen<RepairModel>(repair);

    public Intensity Intensity(ParseResult parsed) => parsed.Chosen<Intensity>(intensity);

    public OverhaulModel Overhaul(ParseResult parsed) => parsed.Chosen<OverhaulModel>(overhaul);
}
