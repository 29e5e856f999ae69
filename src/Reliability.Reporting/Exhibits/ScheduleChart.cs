using System.Globalization;
using OxyPlot;
using OxyPlot.Series;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>When each task of a plan falls due: on the calendar if it has a start date, else in days.</summary>
internal static class ScheduleChart
{
    private const int MostMarks = 60;
    private const int MostRows = 30;

    public static OxyColor ColourOf(TaskKind task) => task switch
    {
        TaskKind.TimeDirected => Palette.Blue,
        TaskKind.ConditionDirected => Palette.Green,
        TaskKind.FailureFinding => Palette.Purple,
        TaskKind.Redesign => Palette.Vermilion,
        TaskKind.RunToFailure => Palette.Sky,
        _ => Palette.Grey,
    };

    public static IEnumerable<Chart> Of(Schedule schedule, TimeUnit unit)
    {
        DateOnly? today = schedule.HasStartDate ? ScheduleWords.Date(schedule.StartDate) : null;
        bool namesMachines = schedule.Machines.Count > 1;
        var all = ScheduleWords.Tasks(schedule).Where(each => each.Task.IntervalDays > 0).Select(each => new Row(
            each.Task.Component + (namesMachines && each.Machine.System is not "" ? $", {each.Machine.System}" : ""),
            each.Task,
            each.Task.FirstDay,
            each.Task.Overdue)).OrderBy(row => row.FirstDay).ToList();
        if (all.Count == 0)
        {
            yield break;
        }

        // Long enough for most tasks to come round a few times.
        var rows = all.Take(MostRows).ToList();
        double days = Math.Clamp(
            Math.Max(1.1 * rows[^1].FirstDay, 6 * rows[rows.Count / 2].Task.IntervalDays), 28, 3 * 365);
        string caption = "Each mark is a task falling due, if every earlier one is done on time and nothing fails."
            + (rows.Exists(row => days / row.Task.IntervalDays > MostMarks) ? " A bar stands for marks too close to draw." : "")
            + (rows[^1].FirstDay > days ? " A row without a mark falls due later." : "")
            + (all.Count > rows.Count ? $" These are the {MostRows} soonest of {Count(all.Count)}." : "");
        var labels = rows.ConvertAll(row => (row.Name, ScheduleWords.Instruction(row.Task, unit)));
        var chart = RowChart.Of("Schedule", caption, Across(today, days), labels);
        chart.Plot.Axes[1].MajorGridlineStyle = LineStyle.Solid;
        foreach (var kind in rows.Index().GroupBy(row => row.Item.Task.Kind).OrderBy(group => group.Key))
        {
            var (name, shape) = kind.Key switch { TaskKind.TimeDirected => ("Replace", MarkerType.Square), TaskKind.ConditionDirected => ("Inspect", MarkerType.Circle), _ => ("Test", MarkerType.Diamond) };
            var dense = kind.ToLookup(row => days / row.Item.Task.IntervalDays > MostMarks);
            chart.Boxes(dense[false].Any() ? null : name, dense[true].Select(row => new RectangleBarItem(row.Item.FirstDay, row.Index - 0.12, days, row.Index + 0.12)), ColourOf(kind.Key));
            chart.Marks(name, dense[false].SelectMany(row => row.Item.Days(days).Select(day => new DataPoint(day, row.Index))), ColourOf(kind.Key), shape, 4);
        }

        chart.Marks("Overdue", rows.Index().Where(row => row.Item.IsOverdue).Select(row => new DataPoint(0, row.Index)), Palette.Vermilion, MarkerType.Triangle, 8);
        yield return chart;
    }

    private static OxyPlot.Axes.Axis Across(DateOnly? today, double days)
    {
        double margin = days / 50;
        if (today is not { Year: < 9990 } start)
        {
            return Axes.Of("Days from the start", -margin, days + margin);
        }

        int months = (int)Math.Ceiling(days / 30 / 6);
        var marks = days < 100
            ? Enumerable.Range(0, 8).Select(step => start.AddDays(step * (days < 45 ? 7 : 14)))
            : Enumerable.Range(0, 8).Select(step => start.AddDays(1 - start.Day).AddMonths(1 + (step * months)));
        return Axes.Marked(
            $"Date, from {start:yyyy-MM-dd}", -margin, days + margin, marks.Select(date => ((double)date.DayNumber - start.DayNumber, date.ToString(days < 100 ? "d MMM" : "MMM yyyy", CultureInfo.InvariantCulture))));
    }

    private sealed record Row(string Name, ScheduledTask Task, double FirstDay, bool IsOverdue)
    {
        public IEnumerable<double> Days(double last) => Enumerable.Range(0, MostMarks + 1).Select(turn => FirstDay + (turn * Task.IntervalDays)).TakeWhile(day => day <= last);
    }
}
