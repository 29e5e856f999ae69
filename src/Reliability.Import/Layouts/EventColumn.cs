using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads a column of events: words, flags and the user's own meanings. What is left is asked about.</summary>
internal sealed class EventColumn
{
    private const string NoEvents = "the column tells no events, and every row is a failure";

    private const int MostQuestions = 12;

    private readonly Reading reading;
    private readonly Table table;
    private readonly Profile profile;
    private readonly YesNoColumn answers;
    private readonly Dictionary<string, EventKind> given;
    private readonly bool yesIsSuspension;
    private readonly bool lettersAreAnswers;
    private readonly bool hasOtherCodes;
    private readonly HashSet<string> asked = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, EventKind?>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, EventKind?>().GetAlternateLookup<ReadOnlySpan<char>>();

    // A row is asked about several times in turn.
    private int latestRow = -1;
    private EventKind? latestKind;

    public EventColumn(Reading reading)
    {
        (this.reading, table, profile) = (reading, reading.Table, reading[LogRoles.Event]!);
        given = reading.Settings.Events;
        answers = new YesNoColumn(table, Column);
        var heading = Column.Heading;
        var keys = table.Values(Column).ConvertAll(value => Words.Key(value));
        yesIsSuspension = Flags.MeanRunning(heading) || heading.Is("censor") || heading.Is("is.planned");

        // F is "false" beside T, and "failure" beside S.
        bool asksIfFailed = heading.Is("failed") && !heading.Key.StartsWith("event", StringComparison.Ordinal);
        lettersAreAnswers = keys.Contains("t") || (asksIfFailed && !keys.Contains("s") && !keys.Contains("c"));

        // Beside 2 or -1, tools disagree on what 1 means.
        hasOtherCodes = profile.Kind == ValueKind.Number
            && profile.Values.Exists(code => YesNoColumn.Plain(code) is null);
        CheckDirection();
        MentionIdleWords(keys);
    }

    public Column Column => profile.Column;

    /// <summary>The event of a row that counts. An unknown word is asked about, and guessed for now.</summary>
    public EventKind this[int row] => TryRead(row) ?? Ask(row);

    private bool IsPlainFlag =>
        Column.Heading.Is("censored") || Column.Heading.Is("failed") || Column.Heading.Is("is.planned");

    // An empty remark says nothing. An empty mode in a table of lives may.
    private bool IsRemark =>
        EventEvidence.Describes(Column.Heading) && (reading.IsDated || !Column.Heading.Mention("mode"));

    public EventKind? TryRead(int row)
    {
        if (row == latestRow)
        {
            return latestKind;
        }

        var cell = table.Cell(row, Column);
        if (!known.TryGetValue(cell, out var kind))
        {
            known[cell] = kind = Interpret(row);
        }

        (latestRow, latestKind) = (row, kind);
        return kind;
    }

    /// <summary>Says what the words were taken for, where the header does not say that they are events.</summary>
    public void Mention()
    {
        var kinds = profile.Values.ToLookup(word => known.Dictionary.GetValueOrDefault(word));
        if (LogRoles.Event.Fit(Column.Heading) > 0 || profile.IsFlag || table.Uses.IsNamed(LogRoles.Event)
            || given.Count > 0)
        {
            return;
        }

        table.Report.Notice("EVENTS_FOUND", $"{Column} holds {Words.QuotedList(profile.Values)}, of which only "
            + $"{Words.QuotedList([.. kinds[EventKind.Failure]])} counted as failures. To change that, "
            + "give `events` or `where`.");
    }

    private EventKind? Interpret(int row)
    {
        string word = table.Text(row, Column);
        if (given.TryGetValue(word, out var meant))
        {
            return meant;
        }

        if (Words.IsBlank(word))
        {
            return given.TryGetValue("", out meant) ? meant
                : IsRemark ? EventKind.Failure
                : OfEmptyCell();
        }

        var kind = lettersAreAnswers && word is ("F" or "f") ? null : EventEvidence.Meaning(word, profile);
        kind ??= hasOtherCodes || Answer(row, word) is not { } yes ? null : OfFlag(yes);
        if (kind is not null)
        {
            return IsInDoubt(word, kind.Value) ? null : kind;
        }

        // Among a few reasons for a stop, one that is no failure puts the unknown ones in doubt too.
        bool isStopList = profile.Values.Count <= EventEvidence.MostWords
            && (Column.Heading.Mention("mode") ? reading.IsDated : profile.Values.Exists(IsFailureWord));
        bool isMode = !EventWords.SuggestsNoFailure(word)
            && ((EventEvidence.Describes(Column.Heading) && !isStopList) || profile == reading[LogRoles.Mode]
                || EventWords.IsMode(word));
        return given.TryGetValue("*", out meant) ? meant
            : reading.Where.Chooses(Column, word) || (isMode && profile.Kind == ValueKind.Text) ? EventKind.Failure
            : null;
    }

    // In a log, "running" may be a mere reading, and nothing but replacements may all be failures.
    private bool IsInDoubt(string word, EventKind kind)
    {
        if (!reading.IsDated)
        {
            return false;
        }

        bool isRowPerPart = reading[LogRoles.System] is { Repeats: false };
        bool saysSuspended = word is "S" or "s" or "C" or "c"
            || Words.Key(word).StartsWith("sus", StringComparison.Ordinal)
            || word.Contains("censor", StringComparison.OrdinalIgnoreCase);
        return kind == EventKind.Suspension
            ? reading.Purpose == Purpose.Lives && !isRowPerPart && !saysSuspended
            : kind == EventKind.Replacement && profile is { Varies: false, HasBlanks: false }
                && !reading.IsFiltered(profile);
    }

    private static bool IsFailureWord(string word) => EventWords.FindPlain(word) == EventKind.Failure;

    // A lone cross among empty cells is a yes.
    private bool? Answer(int row, string word) => word is "x" or "X" && profile.IsFlag ? true : answers.TryRead(row);

    private EventKind OfFlag(bool yes)
    {
        // The meaning given to one side settles the other.
        foreach (var (word, kind) in given)
        {
            if (YesNoColumn.Plain(word) == !yes)
            {
                return kind == EventKind.Failure ? EventKind.Suspension : EventKind.Failure;
            }
        }

        if (!IsPlainFlag)
        {
            var (one, zero) = yesIsSuspension ? ("suspension", "failure") : ("failure", "suspension");
            table.Report.Notice("FLAG_DIRECTION_ASSUMED", $"In {Column}, 1 or yes was read as a {one}, and 0 or no as "
                + $"a {zero}. For the reverse, give `events`; for another column, `log.columns.event`.");
        }

        return yes != yesIsSuspension ? EventKind.Failure
            : Column.Heading.Is("is.planned") ? EventKind.Preventive
            : EventKind.Suspension;
    }

    // Where only the exceptions are marked, an empty cell is a failure.
    private EventKind? OfEmptyCell()
    {
        bool IsException(string word) => given.TryGetValue(word, out var kind)
            ? kind != EventKind.Failure
            : EventWords.Find(word) is not (null or EventKind.Failure)
                || (yesIsSuspension && (word is "x" or "X" || YesNoColumn.Plain(word) == true));
        var words = table.Values(Column);
        if (!words.TrueForAll(IsException) || (words.Count == 0 && !yesIsSuspension && !reading.IsDated))
        {
            return null;
        }

        table.Report.Notice("EMPTY_EVENTS", $"{Column} marks no failures, so its empty cells were taken for failures.");
        return EventKind.Failure;
    }

    private void CheckDirection()
    {
        if (IsPlainFlag || hasOtherCodes || !profile.IsFlag || !profile.Varies
            || profile.Values.Exists(given.ContainsKey))
        {
            return;
        }

        var (yes, no) = Flags.Sides(profile);
        bool mayMeanRunning =
            !yesIsSuspension && Flags.HintAtRunning(Column.Heading) && LogRoles.Event.Fit(Column.Heading) == 0;
        if (mayMeanRunning || Flags.SpeakAgainst(profile, yesIsSuspension ? no : yes, reading))
        {
            string problem = mayMeanRunning
                ? $"{Column} has no fixed direction, and may mark the parts that still run."
                : $"{Column} has no fixed direction, and the rows that it seems to mark as failures "
                    + "stand at the greatest ages, as survivors do.";
            var choices = LogRoles.Event.Choices(profile, reading).ToList();
            table.Ask("WHICH_FLAG_DIRECTION", Column, problem, choices);
        }
    }

    // A saved recipe may know words that this month's export lacks.
    private void MentionIdleWords(List<string> keys)
    {
        var idle = given.Keys.Where(word => word is not ("" or "*") && !keys.Contains(Words.Key(word))).ToList();
        if (idle.Count > 0 && keys.Count <= Profile.MostValues && table.Settings.Recipe.Headers.Count == 0)
        {
            table.Report.Notice("VALUE_NOT_FOUND", $"`events`: no row has {Words.QuotedList(idle)} in {Column}.");
        }
    }

    private EventKind Ask(int row)
    {
        string word = Words.IsBlank(table.Cell(row, Column)) ? "" : table.Text(row, Column);
        var guess = Guess(word);
        if (asked.Count > MostQuestions || !asked.Add(word))
        {
            return guess;
        }

        bool isRest = asked.Count > MostQuestions;
        EventMeaning[] meanings = reading.IsDated
            ? [EventMeaning.Failure, EventMeaning.Replacement, EventMeaning.Ignore]
            : [EventMeaning.Failure, EventMeaning.End, EventMeaning.Ignore];
        var likeliest = meanings[guess == EventKind.Failure ? 0 : guess == EventKind.Ignored ? 2 : 1];
        var choices = meanings.OrderBy(meaning => meaning != likeliest).Select(meaning => new Choice(
            meaning switch
            {
                EventMeaning.Failure => "a failure",
                EventMeaning.Replacement => "a planned replacement",
                EventMeaning.End => "it had not failed",
                _ => "the row does not count",
            },
            recipe => recipe.Events[isRest ? "*" : word] = meaning));
        string problem = word is "" ? "is empty, and so tells no event."
            : isRest ? "is not a known event, and nor are further words."
            : "is not a known event.";
        string other = asked.Count == 1 && !table.Uses.IsNamed(LogRoles.Event)
            ? " If another column tells the events, name it with `log.columns.event`."
            : "";
        bool mayBeIdle = other.Length > 0 && LogRoles.Event.Fit(Column.Heading) < 2;
        table.Ask("WHICH_EVENT", row, Column, problem + other,
            [.. choices, .. mayBeIdle ? [table.Uses.Ignoring(Column, NoEvents)] : (Choice[])[]]);
        return guess;
    }

    private string LikeliestFailure()
    {
        var (yes, no) = Flags.Sides(profile);
        var (usual, other) = yesIsSuspension ? (no, yes) : (yes, no);
        return Flags.SpeakAgainst(profile, usual, reading) ? other : usual;
    }

    private EventKind Guess(string word)
    {
        if (word is "")
        {
            return reading.IsDated ? EventKind.Failure : EventKind.Suspension;
        }

        if (profile.Kind == ValueKind.Number || profile.IsFlag)
        {
            bool fails = profile.IsFlag ? word == LikeliestFailure() : word is not ("0" or "-1");
            return fails ? EventKind.Failure : reading.IsDated ? EventKind.Ignored : EventKind.Suspension;
        }

        var kind = EventWords.Guess(word);
        return kind is EventKind.Suspension or EventKind.Preventive && reading.Purpose == Purpose.Histories
            ? EventKind.Ignored
            : kind == EventKind.Suspension && reading.IsDated ? EventKind.Ignored
            : kind == EventKind.Replacement && !profile.Varies ? EventKind.Failure
            : kind == EventKind.Ignored && reading is { IsDated: false, Purpose: Purpose.Lives } ? EventKind.Suspension
            : kind == EventKind.Replacement && reading.Purpose == Purpose.Histories ? EventKind.Ignored
            : kind is EventKind.Failure or EventKind.Ignored ? kind
            : reading.IsDated ? EventKind.Preventive
            : EventKind.Suspension;
    }
}
