using Reliability.Cli.Import.Cells;
using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import.Layouts;

/// <summary>What a row records, in the order that events at one instant take effect.</summary>
internal enum EventKind
{
    Failure,

    /// <summary>Still working, or replaced before it failed.</summary>
    Suspension,
    End,
    Start,

    /// <summary>Found failed, at some time before this one.</summary>
    FailedBefore,
}

/// <summary>Reads event words, and yes and no under headers such as "failed" and "censored".</summary>
internal sealed class EventColumn
{
    private readonly Table _table;
    private readonly YesNoColumn _answers;
    private readonly bool _yesIsSuspension;
    private readonly bool _lettersAreAnswers;
    private readonly EventKind? _blank;
    private readonly Dictionary<string, EventKind?>.AlternateLookup<ReadOnlySpan<char>> _known =
        new Dictionary<string, EventKind?>().GetAlternateLookup<ReadOnlySpan<char>>();

    public EventColumn(Table table, Column column, bool isDated)
    {
        (_table, Column) = (table, column);
        _answers = new YesNoColumn(table, column);
        _yesIsSuspension = Roles.CensoredHeaders.Fit(column.Heading) > 0;
        var keys = RowFilter.Values(table, column, _ => true).ConvertAll(value => Words.Key(value));

        // F is "false" beside T, and "failure" beside S.
        _lettersAreAnswers = keys.Contains("t") || (Roles.FailedHeaders.Fit(column.Heading) > 0 && !keys.Contains("s"));

        // Where only the exceptions are marked, an empty cell is a failure.
        var marksExceptions = keys.TrueForAll(key => Word(key) is not (null or EventKind.Failure) || (_yesIsSuspension && key is ("1" or "y" or "yes" or "ya" or "true")));
        _blank = marksExceptions && (keys.Count > 0 || _yesIsSuspension || isDated) ? EventKind.Failure : null;
    }

    public Column Column { get; }

    public EventKind this[int row] => TryRead(row) ?? throw (_table.Cell(row, Column).IsEmpty
        ? _table.Empty(row, Column, " Write failure, suspension, start or end.")
        : _table.Error(row, Column, "is not a known event. Write failure, suspension, start or end, or leave such rows out with --where."));

    public EventKind? TryRead(int row)
    {
        var cell = _table.Cell(row, Column);
        if (!_known.TryGetValue(cell, out var kind))
        {
            _known[cell] = kind = Interpret(row);
        }

        return kind;
    }

    public static EventKind? Word(ReadOnlySpan<char> text) => Words.Key(text) switch
    {
        "failure" or "failures" or "failed" or "fail" or "f" or "fault" or "breakdown" or "broken" or "repair" or "repaired" or "corrective" or "cm"
            or "unplanned" or "unscheduled" or "exact" or "uncensored" or "interval" or "intervalcensored"
            or "rusak" or "kerusakan" or "gagal" or "kegagalan" or "perbaikan" or "korektif" => EventKind.Failure,
        "suspension" or "suspended" or "susp" or "s" or "censored" or "censor" or "right" or "rightcensored" or "survived" or "running" or "stillrunning"
            or "working" or "unfailed" or "notfailed" or "preventive" or "preventative" or "pm"
            or "suspensi" or "tersensor" or "belumrusak" or "tidakrusak" or "masihjalan" or "preventif" => EventKind.Suspension,
        "end" or "endofobservation" or "observationend" or "retired" or "decommissioned" or "akhir" or "akhirpengamatan" => EventKind.End,
        "start" or "begin" or "entry" or "startofobservation" or "install" or "installed" or "installation" or "commissioned"
            or "mulai" or "awal" or "awalpengamatan" or "pasang" or "dipasang" or "pemasangan" => EventKind.Start,
        "left" or "leftcensored" => EventKind.FailedBefore,
        _ => null,
    };

    private EventKind? Interpret(int row)
    {
        var cell = _table.Cell(row, Column);
        if (cell.IsEmpty)
        {
            if (_blank is not null)
            {
                _table.Report.Notice($"{Column} marks no failures, so its empty cells were taken for failures.");
            }

            return _blank;
        }

        if (!(_lettersAreAnswers && cell is "F" or "f") && Word(cell) is { } kind)
        {
            return kind;
        }

        if (_answers.TryRead(row) is not { } yes)
        {
            return null;
        }

        if (Roles.Event.Fit(Column.Heading) < 2)
        {
            _table.Report.Notice($"In {Column}, 1 or yes was read as a failure, and 0 or no as a suspension. For the reverse, head the column \"censored\".");
        }

        return yes == _yesIsSuspension ? EventKind.Suspension : EventKind.Failure;
    }
}
