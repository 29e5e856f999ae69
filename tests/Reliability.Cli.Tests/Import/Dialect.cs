using System.Globalization;
using System.Text;

namespace Reliability.Cli.Tests.Import;

/// <summary>One way, drawn at random, in which a table might be saved. Cells are strings, doubles and dates.</summary>
internal sealed class Dialect(Random random)
{
    private static readonly string[] IndonesianMonths =
        ["Januari", "Februari", "Maret", "April", "Mei", "Juni", "Juli", "Agustus", "September", "Oktober", "November", "Desember"];

    private readonly string delimiter = Pick(random, ",", ";", "\t");
    private readonly string dateFormat = Pick(random, "yyyy-MM-dd", "yyyy/MM/dd HH:mm:ss+07", "s", "dd/MM/yyyy", "M/d/yyyy h:mm tt", "dd.MM.yyyy", "d MMM yyyy", "MMMM d, yyyy", "id");
    private readonly (string Decimal, string Thousands) separators = Pick(random, (".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00A0"));
    private readonly bool quotesAll = random.Next(4) == 0;
    private readonly string padding = Pick(random, "", "", " ");

    /// <summary>The options that settle whatever this dialect leaves ambiguous.</summary>
    public string[] Options =>
    [
        "--decimal-separator", separators.Decimal == "." ? "point" : "comma",
        "--date-order", dateFormat.StartsWith("M/", StringComparison.Ordinal) ? "month-first" : "day-first",
    ];

    public bool MimicsPlainCsv => delimiter == "," && separators.Thousands == ".";

    public static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public byte[] Save(string[] header, IEnumerable<object?[]> body)
    {
        var rows = Decorate(header, body);
        if (random.Next(8) == 0)
        {
            return Workbooks.Of([.. rows]);
        }

        var lineEnd = Pick(random, "\n", "\r\n", "\r");
        var text = (random.Next(5) == 0 ? $"sep={delimiter}{lineEnd}" : "")
            + string.Join(lineEnd, rows.Select(row => string.Join(delimiter, row.Select(Write))))
            + Pick(random, "", lineEnd, lineEnd + lineEnd);
        var encoding = Pick(random, new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }

    private List<object?[]> Decorate(string[] header, IEnumerable<object?[]> body)
    {
        var capitals = random.Next(3) == 0;
        List<object?[]> rows = [[.. header.Select(name => capitals ? name.ToUpperInvariant() : name)], .. body];
        var order = Enumerable.Range(0, header.Length).ToArray();
        random.Shuffle(order);
        var (numbered, margin) = (random.Next(3) == 0, new object?[random.Next(2)]);
        rows = [.. rows.Select(object?[] (row, number) =>
            [.. margin, .. numbered ? [number == 0 ? "No." : $"{number}"] : Array.Empty<object?>(), .. order.Select(column => row[column]), .. margin])];
        if (random.Next(4) == 0)
        {
            rows.Add([.. margin, Pick(random, "Total", "JUMLAH"), .. header.Length > 1 || numbered ? [12.0] : Array.Empty<object?>()]);
        }

        rows.InsertRange(random.Next(1, rows.Count), random.Next(3) == 0 ? [new object?[header.Length]] : []);
        rows.InsertRange(0, Pick<object?[][]>(random, [], [["Failure records"], []], [["Plant 2, north"], ["Exported", new DateTime(2024, 1, 31)], []]));
        return rows;
    }

    private string Write(object? cell)
    {
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = separators.Decimal, NumberGroupSeparator = separators.Thousands };
        var text = cell switch
        {
            double number => number.ToString("#,0.######", numbers),
            DateTime date when dateFormat == "id" => $"{date.Day} {IndonesianMonths[date.Month - 1]} {date.Year}",
            DateTime date => date.ToString(dateFormat, CultureInfo.InvariantCulture),
            _ => (string?)cell ?? "",
        };
        return quotesAll || text.Contains(delimiter, StringComparison.Ordinal) || text.Contains('"') || text.Contains('\n')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : padding + text + padding;
    }
}
