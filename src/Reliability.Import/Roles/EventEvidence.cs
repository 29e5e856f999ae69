using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>What the words in a column say about whether its rows are failures.</summary>
internal static class EventEvidence
{
    /// <summary>A column with more different words than this is free text.</summary>
    public const int MostWords = 12;

    public static readonly ColumnRole OrderType = new("order_type");

    /// <summary>The meaning of a word among its neighbours: C is "censored" beside F.</summary>
    public static EventKind? Meaning(string word, Profile column)
    {
        bool isCensored = word is "C" or "c" && column.Values.Contains("F", StringComparer.OrdinalIgnoreCase);
        return isCensored ? EventKind.Suspension : EventWords.Find(word);
    }

    /// <summary>Whether the header says that the cells describe the failures, as modes and remarks do.</summary>
    public static bool Describes(Heading heading) => (heading.Mention("mode") || heading.Mention("note"))
        && LogRoles.Event.Fit(heading) < 2
        && OrderType.Fit(heading) < 2;

    /// <summary>Whether the words cannot be left unread, whatever their header.</summary>
    public static bool SpeakForThemselves(Profile column, Reading reading)
    {
        var values = column.Values;
        if (column.Kind != ValueKind.Text || column.IsFlag)
        {
            return false;
        }

        var kinds = values.ConvertAll(value => Meaning(value, column));
        bool areAllKnown = !kinds.Contains(null) && !kinds.Contains(EventKind.FailedBefore);
        if (areAllKnown && kinds.Contains(EventKind.Failure))
        {
            return kinds.Exists(kind => kind != EventKind.Failure) || IsOpenMode(column, reading);
        }

        bool hasShifts = values.Contains("AM", StringComparer.OrdinalIgnoreCase);
        bool hasOthers = !hasShifts && values.Exists(EventWords.SuggestsNoFailure);
        if (Describes(column.Heading))
        {
            return !HasEvents(column, reading) && (hasOthers || IsOpenMode(column, reading));
        }

        return hasOthers && kinds.Contains(EventKind.Failure) && values.Count <= MostWords;
    }

    /// <summary>Whether a column that was named as the modes must tell the events as well.</summary>
    public static bool MarksSurvivors(Profile modes, Reading reading) => !HasEvents(modes, reading)
        && ((modes.HasBlanks && !reading.IsDated) || modes.Values.Exists(EventWords.SuggestsNoFailure));

    // In a table of lives, an empty mode often marks a survivor.
    private static bool IsOpenMode(Profile column, Reading reading) =>
        column.Heading.Mention("mode") && column.HasBlanks && reading is { IsDated: false, Purpose: Purpose.Lives };

    // Another column tells the events, or a filter has chosen the failures.
    private static bool HasEvents(Profile column, Reading reading)
    {
        bool Tells(Profile other) => other != column && !Describes(other.Heading)
            && (LogRoles.Event.Score(other.Heading, reading) > 1 || (other.IsFlag && !reading.IsDated))
            && (reading.IsFiltered(other) || (other.Varies && other.Share(EventWords.IsOrderState) < 0.5));
        return reading.IsFiltered(column) || reading.Free.Exists(Tells);
    }
}
