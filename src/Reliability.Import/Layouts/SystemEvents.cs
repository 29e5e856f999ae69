using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>An age, and the table's row that it came from.</summary>
internal readonly record struct Mark(double Age, int Row)
{
    /// <summary>
    /// In place of a row, for an age that a setting or another file gave, or that nothing had to give.
    /// </summary>
    public const int NoRow = -1;

    public static int ByAge(Mark left, Mark right) =>
        left.Age != right.Age ? left.Age.CompareTo(right.Age) : left.Row.CompareTo(right.Row);
}

/// <summary>The failures of one system and the starts and ends of its observation, as ages, in any layout.</summary>
internal sealed record SystemEvents(string Group, string Name, int FirstRow)
{
    /// <summary>The name in the file, which a system that was renewed shares with its successors.</summary>
    public string Asset { get; init; } = Name;

    public List<Mark> Failures { get; } = [];

    public List<Mark> Starts { get; } = [];

    public List<Mark> Ends { get; } = [];

    public List<Mark> Overhauls { get; } = [];

    /// <summary>The ages at which it was replaced whole.</summary>
    public List<Mark> Renewals { get; } = [];

    /// <summary>In place of all those, the count of failures in each period.</summary>
    public List<(PeriodCount Period, int Row)> Periods { get; } = [];

    /// <summary>Whether it ended in a replacement.</summary>
    public bool WasReplaced { get; set; }

    public long FailureCount => Failures.Count + Periods.Sum(each => each.Period.Count);

    /// <summary>The time under observation, once the starts and ends are paired.</summary>
    public double Exposure
    {
        get
        {
            bool isOpen = Ends.Count == 0 || Starts.Count > Ends.Count;
            double last = isOpen && Failures.Count > 0 ? Failures.Max(failure => failure.Age) : 0;
            double open = Math.Max(0, last - (Starts.Count > Ends.Count ? Starts[^1].Age : 0));
            return open
                + Starts.Zip(Ends, (start, end) => end.Age - start.Age).Sum()
                + Periods.Sum(each => each.Period.Upper - each.Period.Lower);
        }
    }

    /// <summary>Its name in messages.</summary>
    public string Label => Name.Length > 0 ? Words.Quote(Name) : Group.Length > 0 ? Words.Quote(Group) : "the system";
}
