namespace Reliability.Cli.Commands;

internal static class CommandList
{
    /// <summary>Every command, in the order of the help.</summary>
    public static IEnumerable<CliCommand> All() => typeof(CliCommand).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(CliCommand)) && !type.IsAbstract)
        .Select(type => (CliCommand)Activator.CreateInstance(type)!)
        .OrderBy(command => command.Name);
}
