using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Reliability.V1;
using Reliability.Wording;
using static Reliability.Reporting.Views.ScheduleWords;

namespace Reliability.Reporting.Formats;

/// <summary>
/// Writes a schedule's stops as all-day events (RFC 5545). The same schedule gives the same bytes. Ical.Net 5.2.4 is
/// not used, because it folds lines inside characters that take two UTF-16 units, and so spoils them.
/// </summary>
internal sealed class CalendarExport
{
    private const int LongestLine = 75;
    private const int MostTasksInSummary = 3;

    private readonly StringBuilder file = new();
    private readonly string stamp;

    private CalendarExport(string startDate) => stamp = $"{Digits(startDate)}T000000Z";

    public static byte[] Of(Schedule schedule, CancellationToken cancellation)
    {
        var calendar = new CalendarExport(schedule.StartDate);
        calendar.Line("BEGIN:VCALENDAR");
        calendar.Line("VERSION:2.0");
        calendar.Line("PRODID:-//Reliability.Grpc//Maintenance plan//EN");
        foreach (var machine in schedule.Machines)
        {
            cancellation.ThrowIfCancellationRequested();
            calendar.AddStops(machine);
        }

        // A calendar must hold something.
        if (!schedule.Machines.Any(machine => machine.Stops.Any(stop => stop.HasDate)))
        {
            string summary = $"No maintenance is planned within {Span(schedule.CalendarDays)}";
            calendar.Event(schedule.StartDate, $"0-{Digest(summary)}", summary, []);
        }

        calendar.Line("END:VCALENDAR");
        return Encoding.UTF8.GetBytes(calendar.file.ToString());
    }

    private static string Digits(string date) => Date(date).ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    private static string Digest(string name) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 16);

    private static string Escaped(string text) =>
        SafeText.Of(text).Replace(@"\", @"\\").Replace(";", @"\;").Replace(",", @"\,");

    private static string Instruction(ScheduledTask task) => $"{Verb(task.Kind)} {Counted(task)}"
        + (task.Kind == TaskKind.TimeDirected ? $" (needs {Figures.Count(task.Parts, "part")})" : "")
        + (task.ByAge ? ", later if it has failed since its last turn" : "");

    private void AddStops(MachineSchedule machine)
    {
        // A calendar that reads a later file then updates a day's stop, and does not add it again.
        string owner = Digest(machine.System is "" ? machine.Tasks[0].Component : machine.System);
        string title = $"{(machine.HasStopIntervalDays ? "Stop" : "Maintain")} {Short(machine.System)}".TrimEnd();
        foreach (var day in machine.Stops.Where(stop => stop.HasDate).GroupBy(stop => stop.Date))
        {
            foreach (var (turn, stop) in day.Index())
            {
                string work = stop.Tasks.Count > MostTasksInSummary ? $"{stop.Tasks.Count} tasks" : Work(machine, stop);
                var lines = stop.Tasks.Select(index => Instruction(machine.Tasks[index]));
                Event(stop.Date, $"{turn + 1}-{owner}", $"{title}: {work}", [.. lines]);
            }
        }
    }

    private void Event(string date, string identity, string summary, string[] lines)
    {
        Line("BEGIN:VEVENT");
        Line($"UID:{Digits(date)}-{identity}");
        Line($"DTSTAMP:{stamp}");
        Line($"DTSTART;VALUE=DATE:{Digits(date)}");
        Line($"SUMMARY:{Escaped(summary)}");
        Line($"DESCRIPTION:{string.Join(@"\n", lines.Select(Escaped))}");
        Line("TRANSP:TRANSPARENT");
        Line("END:VEVENT");
    }

    private void Line(string line)
    {
        Span<char> units = stackalloc char[2];
        int bytes = 0;
        foreach (var letter in line.EnumerateRunes())
        {
            if ((bytes += letter.Utf8SequenceLength) > LongestLine)
            {
                file.Append("\r\n ");
                bytes = 1 + letter.Utf8SequenceLength;
            }

            file.Append(units[..letter.EncodeToUtf16(units)]);
        }

        file.Append("\r\n");
    }
}
