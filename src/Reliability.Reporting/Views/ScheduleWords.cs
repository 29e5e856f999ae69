using System.Globalization;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>The words that a schedule's text, charts, sheets and calendar share.</summary>
internal static class ScheduleWords
{
    private const double Year = 365;
    private const int LongestName = 80;

    private static readonly (double Days, string Name)[] Units =
        [(Year, "year"), (Year / 12, "month"), (7, "week"), (1, "day")];

    /// <summary>"3 weeks", "a month" or "16.8 days".</summary>
    public static string Span(double days) => Whole(days) switch
    {
        (1, var unit) => $"a {unit}",
        var (count, unit) => Count(count, unit),
        null => $"{Round(days)} days",
    };

    /// <summary>"every week" or "every 3 weeks".</summary>
    public static string Every(double days) => Whole(days) is (1, var unit) ? $"every {unit}" : $"every {Span(days)}";

    public static string Verb(TaskKind kind) => kind switch
    {
        TaskKind.TimeDirected => "Replace",
        TaskKind.ConditionDirected => "Inspect",
        TaskKind.FailureFinding => "Test",
        TaskKind.Redesign => "Redesign",
        TaskKind.RunToFailure => "Run to failure",
        _ => "Undecided",
    };

    /// <summary>"Replace every 3 weeks", or "Replace after 3 weeks" where the part's age counts.</summary>
    public static string Instruction(ScheduledTask task, TimeUnit unit)
    {
        string doubt = task.Tentative ? ", tentative" : "";
        if (!task.HasIntervalDays)
        {
            return task.Kind switch
            {
                TaskKind.Redesign or TaskKind.RunToFailure => Verb(task.Kind) + doubt,
                TaskKind.Unspecified => "Undecided (see Why)",
                TaskKind.TimeDirected => "Replace by age; age unknown",
                _ => $"{Verb(task.Kind)}; interval unknown",
            };
        }

        double days = task.IntervalDays;
        bool isCalendar = unit.Convert(task.Interval, TimeUnit.Day) is { } own && Math.Abs(own - days) <= 1e-9 * days;
        string use = isCalendar && unit.Hours >= 24 ? "" : $" ({Round(task.Interval)} {unit.Plural})";
        return $"{Verb(task.Kind)} {(task.ByAge ? $"after {Span(days)}" : Every(days))}{use}{doubt}";
    }

    /// <summary>The component, with the failure modes where it has several tasks.</summary>
    public static string Label(ScheduledTask task, ILookup<string, ScheduledComponent> components) =>
        components[task.Component].First().Choices is { Count: > 1 } choices
        && choices[task.Choice].FailureModes is [_, ..] modes
            ? $"{task.Component} ({string.Join(", ", modes)})"
            : task.Component;

    /// <summary>"Replace 2 × Seal, Belt. Inspect Sensor."</summary>
    public static string Work(MachineSchedule machine, Stop stop) => string.Join(' ', stop.Tasks
        .Select(index => machine.Tasks[index]).GroupBy(task => task.Kind).OrderBy(alike => alike.Key)
        .Select(alike => $"{Verb(alike.Key)} {string.Join(", ", alike.Select(Counted))}."));

    public static string Counted(ScheduledTask task) =>
        (task.Parts > 1 ? $"{Count(task.Parts)} × " : "") + Short(task.Component);

    /// <summary>A name that is repeated for every stop must not swell the whole.</summary>
    public static string Short(string name) =>
        name.Length > LongestName ? $"{string.Concat(name.EnumerateRunes().Take(LongestName))}..." : name;

    public static string Day(double day) => $"day {Count((long)Math.Floor(Math.Min(day, 1e15) + 1e-9))}";

    public static DateOnly Date(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);

    /// <summary>The stops of all machines, by day.</summary>
    public static IEnumerable<(MachineSchedule Machine, Stop Stop)> Stops(Schedule schedule) => schedule.Machines
        .SelectMany(machine => machine.Stops, (machine, stop) => (machine, stop)).OrderBy(each => each.stop.Day);

    public static IEnumerable<(MachineSchedule Machine, ScheduledTask Task)> Tasks(Schedule schedule) =>
        schedule.Machines.SelectMany(machine => machine.Tasks, (machine, task) => (machine, task));

    private static (long Count, string Unit)? Whole(double days) => Units
        .Where(unit => days is >= 0.99 and < 1e9 && Math.Abs(Math.IEEERemainder(days, unit.Days)) < 1e-9 * days)
        .Select(unit => ((long, string)?)((long)Math.Round(days / unit.Days), unit.Name)).FirstOrDefault();
}
