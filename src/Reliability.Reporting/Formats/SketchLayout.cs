using System.Text;
using Reliability.Reporting.Blocks;
using Reliability.Wording;

namespace Reliability.Reporting.Formats;

/// <summary>Draws a sketch with half-height blocks, which every terminal font has.</summary>
internal static class SketchLayout
{
    private const int Rows = 6;
    private const int Columns = 56;
    private const int Levels = 2 * Rows;

    public static void Write(Sketch sketch, StringBuilder page)
    {
        int[] levels = new int[Columns];
        double lastAge = sketch.Curve.Ages[^1];
        for (int column = 0; column < Columns; column++)
        {
            double share = (ValueAt(sketch, lastAge * (column + 0.5) / Columns) - sketch.Bottom) / (sketch.Top - sketch.Bottom);
            levels[column] = double.IsNaN(share) ? -1 : (int)Math.Round(Math.Clamp(share * (Levels - 1), -1, Levels));
        }

        string top = sketch.Label(sketch.Top), bottom = sketch.Label(sketch.Bottom);
        int margin = Math.Max(top.Length, bottom.Length) + 2;
        for (int row = Rows - 1; row >= 0; row--)
        {
            string label = row == Rows - 1 ? top : row == 0 ? bottom : "";
            var line = new StringBuilder(label.PadLeft(margin)).Append(label is "" ? " │" : " ┤");
            for (int column = 0; column < Columns; column++)
            {
                line.Append(" ▄▀█"[(IsInked(levels, column, 2 * row) ? 1 : 0) + (IsInked(levels, column, (2 * row) + 1) ? 2 : 0)]);
            }

            page.Append(line.ToString().TrimEnd()).Append('\n');
        }

        int best = Math.Clamp((int)(sketch.BestAge / lastAge * Columns), 0, Columns - 1);
        page.Append(' ', margin).Append(" └").Append('─', best).Append('┬').Append('─', Columns - 1 - best).Append('\n');
        string mark = $"best: {Figures.Round(sketch.BestAge)}", end = Figures.Round(lastAge);
        string ages = "0".PadRight(Math.Max(2, best + 1 - (mark.Length / 2))) + mark;
        page.Append(' ', margin + 1).Append(ages).Append(ages.Length + end.Length < Columns ? end.PadLeft(Columns + 1 - ages.Length) : "").Append('\n');
    }

    // A steep stretch is filled up to its neighbour, so that the line has no holes.
    private static bool IsInked(int[] levels, int column, int level)
    {
        int own = levels[column], before = levels[Math.Max(0, column - 1)];
        return level == own || (before >= 0 && level > Math.Min(own, before) && level < Math.Max(own, before));
    }

    private static double ValueAt(Sketch sketch, double age)
    {
        var (ages, values) = (sketch.Curve.Ages, sketch.Curve.Values);
        int next = 0;
        while (ages[next] < age)
        {
            next++;
        }

        return next == 0 ? double.NaN : double.Lerp(values[next - 1], values[next], (age - ages[next - 1]) / (ages[next] - ages[next - 1]));
    }
}
