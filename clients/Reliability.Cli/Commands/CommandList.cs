namespace Reliability.Cli.Commands;

internal static class CommandList
{
    /// <summary>Every command, in the order of the help.</summary>
    public static IEnumerable<CliCommand> All() =>
    [
        new AnalyzeCommand(), new LifeCommand(), new OptimizeCommand(), new SweepCommand(), new InspectCommand(),
        new RcmCommand(), new SparesCommand(), new PlanCommand(), new ReadCommand(),
        new ExamplesCommand(), new WebCommand(), new ServeCommand(), new Help.CompletionCommand(),
    ];

    /// <summary>The commands that a line can reach. Making all their options would slow the start of a study.</summary>
    public static IEnumerable<CliCommand> For(string? firstWord) => firstWord switch
    {
        "analyze" => [new AnalyzeCommand()],
        "life" => [new LifeCommand()],
        "plan" => [new PlanCommand()],
        _ => All(),
    };
}
