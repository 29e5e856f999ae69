using System.Buffers;
using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Files;

/// <summary>The trimmed cells of a file's rows, empty rows left out. One buffer holds all the text, so a cell costs five bytes more.</summary>
internal sealed class Grid(string source, InputLimits limits, int expectedCharacters = 256)
{
    private readonly ArrayBufferWriter<char> _text = new(Math.Max(expectedCharacters, 1));
    private readonly List<int> _cellEnds = [0];
    private readonly List<bool> _isNumber = [];
    private readonly List<int> _rowEnds = [0];
    private readonly List<int> _rowNumbers = [];
    private bool _rowHasText;

    /// <summary>The file's name in messages.</summary>
    public string Source => source;

    /// <summary>What separates the cells: null for a workbook or a single column.</summary>
    public char? Delimiter { get; init; }

    /// <summary>What was detected and is worth saying, such as "semicolons" or "UTF-16".</summary>
    public List<string> Form { get; } = [];

    public List<string> Notices { get; } = [];

    public int RowCount => _rowNumbers.Count;

    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            var cell = _rowEnds[row] + column;
            return cell < _rowEnds[row + 1] ? _text.WrittenSpan[_cellEnds[cell].._cellEnds[cell + 1]] : [];
        }
    }

    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int RowNumber(int row) => _rowNumbers[row];

    public int Width(int row) => _rowEnds[row + 1] - _rowEnds[row];

    /// <summary>Whether a workbook stores the cell as a number, so that its point is a decimal point for certain.</summary>
    public bool IsNumber(int row, int column) => column < Width(row) && _isNumber[_rowEnds[row] + column];

    public void AddCell(ReadOnlySpan<char> text, bool isNumber = false)
    {
        if (_isNumber.Count >= limits.Cells || _text.WrittenCount + (long)text.Length > limits.Bytes)
        {
            throw new BadInputException(
                $"{source}: the table is over the limit of {Words.Count(limits.Cells, "cell")} or {Words.Count(limits.Bytes, "character")}. Remove the columns that are not needed.");
        }

        var target = text.IsEmpty ? [] : _text.GetSpan(text.Length);
        var length = 0;
        var spacePending = false;
        foreach (var character in text)
        {
            if (char.IsWhiteSpace(character) || character == '\0')
            {
                spacePending = length > 0;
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

        _text.Advance(length);
        _cellEnds.Add(_text.WrittenCount);
        _isNumber.Add(isNumber);
        _rowHasText |= length > 0;
    }

    public void EndRow(int number)
    {
        if (number > limits.Rows)
        {
            throw TooManyRows(source, limits);
        }

        if (_rowHasText)
        {
            _rowEnds.Add(_isNumber.Count);
            _rowNumbers.Add(number);
        }
        else
        {
            var added = _isNumber.Count - _rowEnds[^1];
            _isNumber.RemoveRange(_isNumber.Count - added, added);
            _cellEnds.RemoveRange(_cellEnds.Count - added, added);
        }

        _rowHasText = false;
    }

    public static BadInputException TooManyRows(string source, InputLimits limits) =>
        new($"{source}: the file is over the limit of {Words.Count(limits.Rows, "row")}. Split it, by asset for example.");
}
