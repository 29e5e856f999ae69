using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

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
    private readonly Table table;
    private readonly YesNoColumn answers;
    private readonly bool yesIsSuspension;
    private readonly bool lettersAreAnswers;
    private readonly EventKind? blank;
    private readonly Dictionary<string, EventKind?>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, EventKind?>().GetAlternateLookup<ReadOnlySpan<char>>();

    public EventColumn(Table table, Column column, bool isDated)
    {
        (this.table, Column) = (table, column);
        answers = new YesNoColumn(table, column);
        yesIsSuspension = Roles.CensoredHeaders.Fit(column.Heading) > 0;
        var keys = RowFilter.Values(table, column, _ => true).ConvertAll(value => Words.Key(value));

        // F is "false" beside T, and "failure" beside S.
        lettersAreAnswers = keys.Contains("t") || (Roles.FailedHeaders.Fit(column.Heading) > 0 && !keys.Contains("s"));

        // Where only the exceptions are marked, an empty cell is a failure.
        var marksExceptions = keys.TrueForAll(key => Word(key) is not (null or EventKind.Failure) || (yesIsSuspension && key is ("1" or "y" or "yes" or "ya" or "true")));
        blank = marksExceptions && (keys.Count > 0 || yesIsSuspension || isDated) ? EventKind.Failure : null;
    }

    public Column Column { get; }

    public EventKind this[int row] => TryRead(row) ?? throw (table.Cell(row, Column).IsEmpty
        ? table.Empty(row, Column, " Write failure, suspension, start or end.")
        : table.Error(row, Column, "is not a known event. Write failure, start or end, or suspension for a part that had not failed: leaving those out would make the lives look too short."));

    public EventKind? TryRead(int row)
    {
        var cell = table.Cell(row, Column);
        if (!known.TryGetValue(cell, out var kind))
        {
            known[cell] = kind = Interpret(row);
        }

        return kind;
    }

    public static EventKind? Word(ReadOnlySpan<char> text) => Words.Key(text) switch
    {
        "failure" or "failures" or "failed" or "fail" or "f" or "fault" or "breakdown" or "broken" or "repair" or "repaired" or "corrective" or "cm"
            or "unplanned" or "unscheduled" or "unplannedremoval" or "unscheduledremoval" or "correctivemaintenance" or "wornout" or "dead" or "died"
            or "exact" or "uncensored" or "interval" or "intervalcensored"
            or "rusak" or "kerusakan" or "gagal" or "kegagalan" or "perbaikan" or "korektif" => EventKind.Failure,
        "suspension" or "suspended" or "susp" or "s" or "censored" or "censor" or "right" or "rightcensored" or "survived" or "running" or "stillrunning"
            or "working" or "unfailed" or "notfailed" or "preventive" or "preventative" or "pm" or "preventivemaintenance" or "preventivereplacement"
            or "scheduled" or "scheduledremoval" or "scheduledreplacement" or "scheduledmaintenance" or "planned" or "plannedremoval" or "plannedreplacement" or "plannedmaintenance"
            or "pass" or "passed" or "ok" or "okay" or "good" or "intact" or "alive" or "survivor" or "surviving" or "runout" or "serviceable" or "nofailure" or "didnotfail"
            or "inservice" or "stillinservice" or "inuse" or "operating" or "operational" or "stilloperating" or "stillworking"
            or "terjadwal" or "terencana" or "baik" or "masihbaik" or "lulus" or "masihberoperasi"
            or "suspensi" or "tersensor" or "belumrusak" or "tidakrusak" or "masihjalan" or "preventif" => EventKind.Suspension,
        "end" or "endofobservation" or "observationend" or "retired" or "decommissioned" or "akhir" or "akhirpengamatan" => EventKind.End,
        "start" or "begin" or "entry" or "startofobservation" or "install" or "installed" or "installation" or "commissioned"
            or "mulai" or "awal" or "awalpengamatan" or "pasang" or "dipasang" or "pemasangan" => EventKind.Start,
        "left" or "leftcensored" => EventKind.FailedBefore,
        _ => null,
    };

    private EventKind? Interpret(int row)
    {
        var cell = table.Cell(row, Column);
        if (cell.IsEmpty)
        {
            if (blank is not null)
            {
                table.Report.Notice($"{Column} marks no failures, so its empty cells were taken for failures.");
            }

            return blank;
        }

        if (!(lettersAreAnswers && cell is "F" or "f") && Word(cell) is { } kind)
        {
            return kind;
        }

        if (answers.TryRead(row) is not { } yes)
        {
            return null;
        }

        if (Roles.Event.Fit(Column.Heading) < 2)
        {
            table.Report.Notice($"In {Column}, 1 or yes was read as a failure, and 0 or no as a suspension. For the reverse, head the column \"censored\".");
        }

        return yes == yesIsSuspension ? EventKind.Suspension : EventKind.Failure;
    }
}
