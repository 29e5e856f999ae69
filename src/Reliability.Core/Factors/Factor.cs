using System.Globalization;

namespace Reliability.Core.Factors;

/// <summary>One factor of a design, and where its terms stand among all.</summary>
/// <param name="Levels">The reference first. Empty for a factor of numbers.</param>
internal sealed record Factor(string Name, IReadOnlyList<string> Levels, int FirstTerm)
{
    public bool IsNumber => Levels.Count == 0;

    public string? ReferenceLevel => IsNumber ? null : Levels[0];

    public int TermCount => IsNumber ? 1 : Levels.Count - 1;

    public IEnumerable<int> Terms => Enumerable.Range(FirstTerm, TermCount);

    public string TermName(int term) => IsNumber ? Name : $"{Name}={Levels[term - FirstTerm + 1]}";

    /// <summary>Writes a value into a row of terms, in the factor's own unit.</summary>
    public void Encode(FactorValue value, Span<double> row)
    {
        if (IsNumber)
        {
            row[FirstTerm] = value.Number ?? Spelled(value.Level!);
            return;
        }

        string given = value.Level ?? value.Number!.Value.ToString(CultureInfo.InvariantCulture);
        int level = IndexOf(given);
        if (level < 0)
        {
            string known = Names.List(Levels.Take(10).Select(Names.Quote));
            throw new InvalidInputException(
                "", $"must be a level of {Names.Quote(Name)} in the records ({known}), but is {Names.Quote(given)}");
        }

        row.Slice(FirstTerm, TermCount).Clear();
        if (level > 0)
        {
            row[FirstTerm + level - 1] = 1;
        }
    }

    private int IndexOf(string level)
    {
        for (int index = 0; index < Levels.Count; index++)
        {
            if (Levels[index] == level)
            {
                return index;
            }
        }

        string key = Names.Key(level);
        return Levels.ToList().FindIndex(each => Names.Key(each) == key);
    }

    private double Spelled(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && Math.Abs(number) <= Require.Largest
            ? number
            : throw new InvalidInputException(
                "", $"must be a number, as {Names.Quote(Name)} is in the records, but is {Names.Quote(text)}");
}
