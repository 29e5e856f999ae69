using Reliability.Import.Cells;

namespace Reliability.Import.Layouts;

/// <summary>An age, and the table's row that it came from.</summary>
internal readonly record struct Mark(double Age, int Row)
{
    /// <summary>In place of a row, for an age that an option gave or that nothing had to give.</summary>
    public const int NoRow = -1;

    public static int ByAge(Mark left, Mark right) => left.Age != right.Age ? left.Age.CompareTo(right.Age) : left.Row.CompareTo(right.Row);
}

/// <summary>The failures of one system and the starts and ends of its observation, as ages, in any layout.</summary>
internal sealed record SystemEvents(string Group, string Name, int FirstRow)
{
    public List<Mark> Failures { get; } = [];

    public List<Mark> Starts { get; } = [];

    public List<Mark> Ends { get; } = [];

    /// <summary>Its name in messages.</summary>
    public string Label => Name.Length > 0 ? Words.Quote(Name) : Group.Length > 0 ? Words.Quote(Group) : "the system";
}
