using System.CommandLine;
using System.Runtime.CompilerServices;

namespace Reliability.Cli.Commands.Options;

/// <summary>The heading under which the help lists each option.</summary>
internal static class HelpTopics
{
    public const string Own = "Options";

    private static readonly ConditionalWeakTable<Option, string> Topics = [];

    /// <param name="topic">Null for an option that only this command has.</param>
    public static void Add(Command command, Option option, string? topic)
    {
        command.Add(option);
        Topics.AddOrUpdate(option, topic ?? Own);
    }

    /// <summary>A command's options by topic, its own first.</summary>
    public static IEnumerable<IGrouping<string, Option>> Of(Command command) => command.Options
        .Where(option => !option.Hidden)
        .GroupBy(option => Topics.TryGetValue(option, out string? topic) ? topic : Own)
        .OrderBy(topic => topic.Key != Own);
}
