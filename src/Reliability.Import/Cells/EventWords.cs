using Reliability.Import.Languages;

namespace Reliability.Import.Cells;

/// <summary>What a row records, in the order that events at one instant take effect.</summary>
internal enum EventKind
{
    Failure,

    /// <summary>Still working when last seen.</summary>
    Suspension,

    /// <summary>Preventive work: it replaces a part, but does not renew a system.</summary>
    Preventive,

    /// <summary>A planned replacement of the part or the whole system.</summary>
    Replacement,
    Overhaul,
    End,
    Start,

    /// <summary>Found failed, at some time before this one.</summary>
    FailedBefore,

    /// <summary>Work that changes nothing, such as an inspection.</summary>
    Ignored,
}

/// <summary>What the words in a column of events mean.</summary>
internal static class EventWords
{
    private const int LongestPhrase = 60;

    public static bool IsPlanned(this EventKind kind) =>
        kind is EventKind.Preventive or EventKind.Replacement or EventKind.Overhaul;

    /// <summary>The event of a word, or of a phrase such as "PM - Preventive maintenance" whose words agree.</summary>
    public static EventKind? Find(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestPhrase || OfKey(Words.Key(text)) is not null)
        {
            return text.Length > LongestPhrase ? null : OfKey(Words.Key(text));
        }

        var kinds = Phrases.Split(text.ToString())
            .Select(word => Words.Key(word))
            .Where(key => !Vocabulary.Has("order_word", key) && !Vocabulary.Has("filler", key))
            .Select(key => key.Length > 1 ? OfKey(key) : null)
            .Distinct()
            .ToList();
        return kinds is [not EventKind.Replacement and var only] ? only : null;
    }

    /// <summary>As <see cref="Find"/>, but letters, sides and shifts mean too many other things to count.</summary>
    public static EventKind? FindPlain(string text) =>
        Words.Key(text) is { Length: <= 1 } or "right" or "left" or "cm" or "em" or "m2" or "can" or "to"
            ? null
            : Find(text);

    /// <summary>Whether a cell, or a word of its text, tells of something else than a failure.</summary>
    public static bool SuggestsNoFailure(string text)
    {
        if (FindPlain(text) is { } kind && kind != EventKind.Replacement)
        {
            return kind is not (EventKind.Failure or EventKind.FailedBefore);
        }

        var keys = Phrases.Mentions(text);
        bool IsWork(string key) =>
            OfKey(key) is EventKind.Preventive or EventKind.Ignored && key is not ("can" or "cal");
        bool hasFailure = keys.Any(key => Vocabulary.Has("is.mode", key) || OfKey(key) == EventKind.Failure);
        return Vocabulary.Means("maybe.idle", text)
            || keys.Any(key => Vocabulary.Has("no_failure", key))
            || (!hasFailure && keys.Any(key => key.Length > 1 && IsWork(key)));
    }

    /// <summary>The likeliest meaning of a word that is not known.</summary>
    public static EventKind Guess(string text)
    {
        if (Vocabulary.Means("maybe.idle", text)
            || Phrases.Mentions(text).Any(key => Vocabulary.Has("no_failure", key)))
        {
            return EventKind.Ignored;
        }

        foreach (string key in Phrases.Mentions(text).Prepend(Words.Key(text)))
        {
            var kind = Vocabulary.After("maybe.", key) switch
            {
                "failure" => EventKind.Failure,
                "replacement" => EventKind.Replacement,
                "ignore" => EventKind.Ignored,
                _ => key.Length > 1 ? OfKey(key) : null,
            };
            if (kind is { } guess)
            {
                return guess;
            }
        }

        return EventKind.Failure;
    }

    /// <summary>Whether a cell tells how something failed, as "seal leak" and "Electrical" do.</summary>
    public static bool IsMode(string text) => Phrases.Mentions(text).Any(key => Vocabulary.Has("is.mode", key));

    /// <summary>Whether a cell tells how far a work order is.</summary>
    public static bool IsOrderState(string text) => Vocabulary.Means("is.state", text) || IsCancelled(text);

    public static bool IsCancelled(ReadOnlySpan<char> text) => Vocabulary.Means("is.cancelled", text);

    private static EventKind? OfKey(string key)
    {
        foreach (string term in Vocabulary.Terms(key))
        {
            EventKind? kind = term switch
            {
                "is.failure" => EventKind.Failure,
                "is.survivor" => EventKind.Suspension,
                "is.planned" => EventKind.Preventive,
                "is.replacement" => EventKind.Replacement,
                "is.overhaul" => EventKind.Overhaul,
                "is.end" => EventKind.End,
                "is.start" => EventKind.Start,
                "is.left" => EventKind.FailedBefore,
                "is.ignored" or "is.cancelled" => EventKind.Ignored,
                _ => null,
            };
            if (kind is not null)
            {
                return kind;
            }
        }

        return null;
    }
}
