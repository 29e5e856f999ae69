using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>A row of a list of stock movements.</summary>
internal readonly record struct StockRow(string Part, double Amount, int Row);

/// <summary>Tells a store's issues from its returns and receipts, by a column of movements or by their signs.</summary>
internal sealed class Movements
{
    private const string Positive = "positive";
    private const string Negative = "negative";
    private const int MostKinds = 12;

    // Of what was taken. Receipts make up for all of it, and returns for little.
    private const double MostReturned = 0.25;
    private const double Negligible = 0.05;

    private readonly Table table;
    private readonly List<StockRow> rows;
    private readonly Dictionary<string, Movement> given = new(StringComparer.OrdinalIgnoreCase);

    public Movements(Table table, List<StockRow> rows)
    {
        (this.table, this.rows) = (table, rows);
        foreach (var (word, movement) in table.Settings.Recipe.Movements)
        {
            bool isKnown = movement != Movement.Unspecified && Enum.IsDefined(movement);
            if (!isKnown || given.GetValueOrDefault(word.Trim(), movement) != movement)
            {
                throw ImportException.BadSetting(
                    $"`parts.movements`: {Words.Quote(word)} must be one of issue, return and receipt.");
            }

            given[word.Trim()] = movement;
        }
    }

    public static Movement? Known(string word) =>
        Vocabulary.Means("is.issue", word) ? Movement.Issue
        : Vocabulary.Means("is.return", word) ? Movement.Return
        : Vocabulary.Means("is.receipt", word) ? Movement.Receipt
        : null;

    /// <summary>What each row took from the store: less than 0 for a return, and null for a receipt.</summary>
    /// <param name="kinds">The column of movements, if its header and its words are known.</param>
    public List<double?> Taken(Column quantities, Column? kinds)
    {
        kinds ??= FindByValues();
        var meanings = kinds is null ? BySigns(quantities) : ByWords(kinds);
        return rows.ConvertAll<double?>(row => meanings(row) switch
        {
            Movement.Issue => Math.Abs(row.Amount),
            Movement.Return => -Math.Abs(row.Amount),
            _ => null,
        });
    }

    /// <summary>Whether some rows are too many or too large to be returns of what the others took.</summary>
    private bool Restock(Func<StockRow, bool> comesIn, bool needsBulk = false)
    {
        var (share, total, inBulk) = (0.0, 0.0, 0.0);
        foreach (var same in rows.GroupBy(row => row.Part))
        {
            var sizes = same.ToLookup(comesIn, row => Math.Abs(row.Amount));
            var (taken, back) = (sizes[false].Sum(), sizes[true].Sum());
            double largest = sizes[false].DefaultIfEmpty().Max();
            share += (back > 0 ? Math.Min(1, back / taken) : 0) * same.Count() / rows.Count;
            total += back;
            inBulk += sizes[true].Where(size => size > largest && (taken > 0 || !needsBulk)).Sum();
        }

        bool isBulk = 2 * inBulk > total;
        return needsBulk
            ? isBulk && share > 2 * MostReturned && rows.Count(comesIn) > 2
            : (isBulk && share > Negligible) || (share > MostReturned && rows.Count(comesIn) > 2);
    }

    private Movement? Meaning(string word) => given.TryGetValue(word, out var meant) ? meant : Known(word);

    private Column? FindByValues()
    {
        var role = RepeatedParts.Transaction;
        List<Column> doubtful = [];
        foreach (var column in table.Uses.Free)
        {
            var words = table.Values(column);
            if (words.Count is < 2 or > MostKinds || DateColumn.Fills(table, column))
            {
                continue;
            }

            string Word(StockRow row) => table.Text(row.Row, column);
            var meanings = words.ConvertAll(Meaning);
            bool isOther = Headers.MentionsPassive(column.Heading) || RepeatedParts.Store.Fit(column.Heading) > 0;
            bool hasBoth = meanings.Contains(Movement.Issue)
                && meanings.Exists(meaning => meaning is Movement.Return or Movement.Receipt);
            if (hasBoth)
            {
                // 101 and 201 may as well be storerooms, unless the quantities bear them out.
                bool ComesIn(StockRow row) => Meaning(Word(row)) != Movement.Issue;
                bool isSure = words.Exists(word => word.Any(char.IsLetter))
                    || rows.DistinctBy(row => ComesIn(row) == row.Amount < 0).Count() == 1
                    || Restock(ComesIn, needsBulk: true);
                if ((isSure && !isOther && !meanings.Contains(null)) || words.TrueForAll(given.ContainsKey))
                {
                    return table.Uses.Take(column, role);
                }
            }

            // A part's own type is the same in all its rows, and a type of work is no movement.
            bool IsHeaded() => column.Heading.Mention("parts.movement")
                && rows.GroupBy(row => row.Part).Any(same => same.DistinctBy(Word).Count() > 1)
                && !words.Exists(word => EventWords.FindPlain(word) is not null);
            bool MarksBulk(string word) => Restock(
                row => table.Cell(row.Row, column).Equals(word, StringComparison.OrdinalIgnoreCase), needsBulk: true);
            bool hasOneSign = rows.TrueForAll(row => row.Amount >= 0) || rows.TrueForAll(row => row.Amount <= 0);
            bool isPlain = !isOther && words.TrueForAll(word => !HeaderFinder.IsValue(word) || word.Length == 3);
            if ((hasBoth && (!isOther || !meanings.Contains(null)))
                || (hasOneSign && (IsHeaded() || (isPlain && words.Exists(MarksBulk)))))
            {
                doubtful.Add(column);
            }
        }

        foreach (var column in table.Uses.IgnoresTheRest ? [] : doubtful)
        {
            var choice = table.Choice(
                $"{column} is the transaction column", form => form.Columns[role.Name] = table.NameOf(column));
            table.Ask("UNUSED_COLUMN", column, $"{column} is not used, but it could tell issues from receipts.",
                [choice, table.Uses.Ignoring(column, "it does not matter")]);
        }

        return null;
    }

    private Func<StockRow, Movement> ByWords(Column kinds)
    {
        var known = new Dictionary<string, Movement>(StringComparer.OrdinalIgnoreCase);
        foreach (var same in rows.GroupBy(row => table.Text(row.Row, kinds), StringComparer.OrdinalIgnoreCase))
        {
            var meaning = Meaning(same.Key);
            if (meaning is null && known.Count < Profile.MostValues)
            {
                Movement[] movements = 2 * same.Count() > rows.Count
                    ? [Movement.Issue, Movement.Receipt, Movement.Return]
                    : [Movement.Receipt, Movement.Issue, Movement.Return];
                table.Ask("WHICH_MOVEMENT", same.First().Row, kinds, "is not a known movement.",
                    [.. movements.Select(movement => Answer("such rows", same.Key, movement))]);
            }

            known[same.Key] = meaning
                ?? (table.Settings.File.Doubts.Any
                    ? Movement.Issue
                    : throw table.Error(same.First().Row, kinds, "is not a known movement."));
        }

        return row => known[table.Text(row.Row, kinds)];
    }

    private Func<StockRow, Movement> BySigns(Column quantities)
    {
        if (given.Keys.FirstOrDefault(word => Words.Key(word) is not (Positive or Negative)) is { } idle)
        {
            throw table.Idle($"`parts.movements` gives a meaning to {Words.Quote(idle)}, but no column holds the "
                + $"movements. Name it with {table.Settings.OptionFor(RepeatedParts.Transaction)}.");
        }

        // Some stores write what leaves them with a minus.
        var (negatives, positives) = (rows.Count(row => row.Amount < 0), rows.Count(row => row.Amount > 0));
        bool minusLeaves = given.TryGetValue(Negative, out var minus) ? minus == Movement.Issue
            : given.TryGetValue(Positive, out var plus) ? plus != Movement.Issue
            : negatives > positives;
        bool ComesIn(StockRow row) => minusLeaves ? row.Amount > 0 : row.Amount < 0;
        var (leaving, coming) = minusLeaves ? (Negative, Positive) : (Positive, Negative);
        if (!given.ContainsKey(coming) && Restock(ComesIn))
        {
            List<Choice> choices =
            [
                Answer($"the {coming} quantities", coming, Movement.Receipt),
                Answer($"the {coming} quantities", coming, Movement.Return),
            ];
            if (given.Count == 0)
            {
                bool isLikeliest = !minusLeaves && positives < 2 * negatives;
                choices.Insert(isLikeliest ? 0 : 2, Answer($"the {leaving} quantities", leaving, Movement.Receipt));
            }

            table.Ask("WHICH_MOVEMENT", quantities, $"the {coming} figures in {quantities} are too many or too large "
                + "for returns, and receipts must not be taken off the demand.", choices);
        }

        return row => ComesIn(row)
            ? given.GetValueOrDefault(coming, Movement.Return)
            : given.GetValueOrDefault(leaving, Movement.Issue);
    }

    private Choice Answer(string subject, string word, Movement movement) => table.Choice(
        movement switch
        {
            Movement.Issue => $"{subject} are issues",
            Movement.Return => $"{subject} are returns, which lessen the demand",
            _ => $"{subject} are receipts or transfers, and do not count",
        },
        form => form.Movements[word] = movement);
}
