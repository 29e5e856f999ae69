namespace Reliability.Cli.Commands.Options;

/// <summary>What a command takes a log for.</summary>
[Flags]
internal enum LogUse
{
    Histories = 1,
    Lives = 2,
    Plan = 4,
    Parts = Lives | Plan,
    Any = Histories | Parts,
}

/// <summary>The columns of a log that options can name.</summary>
internal static class LogRoles
{
    private static readonly (LogUse Use, string Name, string Holds)[] All =
    [
        (LogUse.Any, "system", "that names the system or asset"),
        (LogUse.Histories, "group", "that splits the file into independent studies, such as the type of component"),
        (LogUse.Parts, "component", "that names the component. Each component gets its own result"),
        (LogUse.Any, "time", "of ages, lives or times between failures"),
        (LogUse.Any, "date", "of dates in a dated log"),
        (LogUse.Any, "time_of_day", "of the times of day that go with the dates"),
        (LogUse.Any, "event", "that tells failures from suspensions, starts and ends"),
        (LogUse.Parts, "mode", "that says how each part failed. Each mode gets its own fit"),
        (LogUse.Any, "count", "that says how many alike a row stands for"),
        (LogUse.Any, "entry", "of ages at which observation began"),
        (LogUse.Any, "end", "of ages, or dates, at which observation of each system ended"),
        (LogUse.Any, "lower", "of the last ages at which parts were known to work, or at which periods began"),
        (LogUse.Any, "upper", "of the ages at which parts were found failed, or at which periods ended"),
        (LogUse.Parts, "repair", "of repair times"),
        (LogUse.Parts, "repair_start", "of times at which repairs started"),
        (LogUse.Parts, "repair_finish", "of times at which repairs finished"),
    ];

    public static IEnumerable<(string Name, string Help)> For(LogUse use)
    {
        foreach (var role in All)
        {
            if ((role.Use & use) != 0)
            {
                yield return (role.Name, $"The column {role.Holds}.");
            }
        }
    }
}
