using System.Text;
using Reliability.Reporting.Blocks;
using Reliability.Wording;

namespace Reliability.Reporting.Formats;

/// <summary>Fits a table to the page: headers wrap first, then text, and what is still too wide goes on in a second table. Numbers never wrap.</summary>
internal static class TableLayout
{
    private const string Gap = "  ";
    private const int NarrowestText = 16;

    public static void Write(TextTable table, StringBuilder page)
    {
        List<Column> part = [];
        for (int index = 0; index < table.Headers.Count; index++)
        {
            var column = new Column(table, index);
            if (part.Count > 1 && Total(part, each => each.Least) + Gap.Length + column.Least > TextLines.PageWidth)
            {
                Write(part, page);
                page.Append('\n');
                part = [new(table, 0)];
            }

            part.Add(column);
        }

        Write(part, page);
    }

    private static void Write(List<Column> columns, StringBuilder page)
    {
        Narrow(columns, column => Math.Max(column.WidestCell, column.HeaderInTwoLines()));
        Narrow(columns, column => column.WidestCell);
        Narrow(columns, column => column.Least);
        columns.ForEach(column => column.DropSlack());
        for (int row = 0; columns.Count > 0 && row < columns[0].Cells.Length; row++)
        {
            var cells = columns.ConvertAll(column => TextLines.Wrap(column.Cells[row], column.Width));
            int height = cells.Max(cell => cell.Count);
            for (int line = 0; line < height; line++)
            {
                string text = "";
                for (int index = 0; index < columns.Count; index++)
                {
                    // A header sits on the rule below it; a cell hangs from the top of its row.
                    int own = row == 0 ? line - (height - cells[index].Count) : line;
                    text += Gap + columns[index].Pad(own >= 0 && own < cells[index].Count ? cells[index][own] : "");
                }

                page.Append(text.AsSpan().TrimEnd()).Append('\n');
            }

            if (row == 0)
            {
                columns.ForEach(column => page.Append(Gap).Append('-', column.Width));
                page.Append('\n');
            }
        }
    }

    private static void Narrow(List<Column> columns, Func<Column, int> floor)
    {
        while (Total(columns, column => column.Width) > TextLines.PageWidth
            && columns.FindAll(column => column.Width > Math.Max(column.Least, floor(column))).MaxBy(column => column.Width) is { } widest)
        {
            widest.Width--;
        }
    }

    private static int Total(List<Column> columns, Func<Column, int> width) => columns.Sum(width) + (columns.Count * Gap.Length);

    private sealed class Column
    {
        // Two columns of this width and their gaps still fit the page.
        private const int WidestRun = 38;

        private readonly bool isNumeric;

        public Column(TextTable table, int index)
        {
            isNumeric = table.IsNumeric(index);
            Cells = new string[table.Rows.Count + 1];
            Cells[0] = SafeText.Of(table.Headers[index]);
            for (int row = 1; row < Cells.Length; row++)
            {
                Cells[row] = SafeText.Of(table.Rows[row - 1][index]);
                WidestCell = Math.Max(WidestCell, TextLines.Width(Cells[row]));
            }

            Width = Math.Min(Math.Max(WidestCell, TextLines.Width(Cells[0])), TextLines.PageWidth);
            int longestRun = Cells.Max(cell => TextLines.Runs(cell).Max(TextLines.Width));
            Least = Math.Min(WidestRun, Math.Max(longestRun, isNumeric ? WidestCell : Math.Min(WidestCell, NarrowestText)));
        }

        /// <summary>The header, then the rows.</summary>
        public string[] Cells { get; }

        public int WidestCell { get; }

        public int Least { get; }

        public int Width { get; set; }

        public int HeaderInTwoLines()
        {
            int width = Least;
            while (width < Width && TextLines.Wrap(Cells[0], width).Count > 2)
            {
                width++;
            }

            return width;
        }

        public void DropSlack() => Width = Cells.Max(cell => TextLines.Wrap(cell, Width).Max(TextLines.Width));

        public string Pad(string text)
        {
            string padding = new(' ', Math.Max(0, Width - TextLines.Width(text)));
            return isNumeric ? padding + text : text + padding;
        }
    }
}
