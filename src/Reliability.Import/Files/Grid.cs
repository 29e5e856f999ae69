using System.Buffers;
using Reliability.Import.Languages;

namespace Reliability.Import.Files;

/// <summary>The trimmed cells of a file's rows, empty rows left out. One buffer holds all the text, so a cell costs five bytes more.</summary>
internal sealed class Grid(string source, InputLimits limits, int expectedCharacters = 256)
{
    private readonly ArrayBufferWriter<char> text = new(Math.Max(expectedCharacters, 1));
    private readonly List<int> cellEnds = [0];
    private readonly List<bool> isNumber = [];
    private readonly List<int> rowEnds = [0];
    private readonly List<int> rowNumbers = [];
    private bool rowHasText;

    /// <summary>The file's name in messages.</summary>
    public string Source => source;

    /// <summary>What separates the cells: null for a workbook or a single column.</summary>
    public char? Delimiter { get; init; }

    /// <summary>What was detected and is worth saying, such as "semicolons" or "UTF-16".</summary>
    public List<string> Form { get; } = [];

    public List<(string Code, string Sentence)> Notices { get; } = [];

    public int RowCount => rowNumbers.Count;

    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            var cell = rowEnds[row] + column;
            return cell < rowEnds[row + 1] ? text.WrittenSpan[cellEnds[cell]..cellEnds[cell + 1]] : [];
        }
    }

    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int RowNumber(int row) => rowNumbers[row];

    public int Width(int row) => rowEnds[row + 1] - rowEnds[row];

    /// <summary>Whether a workbook stores the cell as a number, so that its point is a decimal point for certain.</summary>
    public bool IsNumber(int row, int column) => column < Width(row) && isNumber[rowEnds[row] + column];

    /// <param name="row">The row's number, for errors.</param>
    public void AddCell(int row, ReadOnlySpan<char> text, bool isNumber = false)
    {
        CheckRoomFor(row, text.Length);
        var target = text.IsEmpty ? [] : this.text.GetSpan(text.Length);
        int length = CopyPlainStart(text, target);
        if (length < text.Length)
        {
            length = CopyTidied(text[length..], target, length);
            NarrowIfValue(target[..length]);
        }

        this.text.Advance(length);
        cellEnds.Add(this.text.WrittenCount);
        this.isNumber.Add(isNumber);
        rowHasText |= length > 0;
    }

    public void EndRow(int number)
    {
        if (number > limits.Rows)
        {
            throw TooManyRows(source, limits);
        }

        if (rowHasText)
        {
            rowEnds.Add(isNumber.Count);
            rowNumbers.Add(number);
        }
        else
        {
            var added = isNumber.Count - rowEnds[^1];
            isNumber.RemoveRange(isNumber.Count - added, added);
            cellEnds.RemoveRange(cellEnds.Count - added, added);
        }

        rowHasText = false;
    }

    public static ImportException TooManyRows(string source, InputLimits limits) => ImportException.OverLimit(
        nameof(limits.Rows),
        new(source),
        $"the file is over the limit of {Words.Count(limits.Rows, "row")}. Split it, by asset for example.");

    // Most cells are ASCII without spaces, and need no tidying.
    private static int CopyPlainStart(ReadOnlySpan<char> text, Span<char> target)
    {
        int length = 0;
        for (; length < text.Length && text[length] is > ' ' and <= '~'; length++)
        {
            target[length] = text[length];
        }

        return length;
    }

    /// <returns>The length of the target's text, which was <paramref name="length"/> before.</returns>
    private static int CopyTidied(ReadOnlySpan<char> text, Span<char> target, int length)
    {
        var spacePending = false;
        foreach (var character in text)
        {
            if (char.IsWhiteSpace(character) || character == '\0')
            {
                spacePending = length > 0;
            }
            else if (Accents.IsAccent(character) && length > 0 && !spacePending && Accents.Join(target[length - 1], character) is { } accented)
            {
                target[length - 1] = accented;
            }
            else if (character is not ('\uFEFF' or '\u200B'))
            {
                if (spacePending)
                {
                    target[length++] = ' ';
                    spacePending = false;
                }

                target[length++] = character;
            }
        }

        return length;
    }

    // Full-width digits are digits. A name keeps them, since it must match its spelling elsewhere.
    private static void NarrowIfValue(Span<char> cell)
    {
        if (cell.IsEmpty || !cell.ContainsAnyInRange('\uFF01', '\uFF5E') || Words.Narrow(cell[0]) is < '+' or > '9')
        {
            return;
        }

        foreach (ref char character in cell)
        {
            character = Words.Narrow(character);
        }
    }

    private void CheckRoomFor(int row, int length)
    {
        const string Advice = "Remove the columns that are not needed.";
        int column = isNumber.Count - rowEnds[^1] + 1;
        if (isNumber.Count >= limits.Cells)
        {
            throw ImportException.OverLimit(nameof(limits.Cells), new(source),
                $"the table is over the limit of {Words.Count(limits.Cells, "cell")}. {Advice}");
        }

        if (text.WrittenCount + (long)length > limits.Bytes)
        {
            throw ImportException.OverLimit(nameof(limits.Bytes), new(source),
                $"the table is over the limit of {Words.Count(limits.Bytes, "character")}. {Advice}");
        }

        if (column > limits.Columns && length > 0)
        {
            throw ImportException.OverLimit(nameof(limits.Columns), new(source, row, column),
                $"the row is over the limit of {Words.Count(limits.Columns, "column")}. {Advice}");
        }

        if (length > limits.CellLength)
        {
            throw ImportException.OverLimit(nameof(limits.CellLength), new(source, row, column),
                $"the cell in column {column} is over the limit of {Words.Count(limits.CellLength, "character")}.");
        }
    }
}
