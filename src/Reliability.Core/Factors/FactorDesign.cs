using System.Numerics.Tensors;
using static System.FormattableString;

namespace Reliability.Core.Factors;

/// <summary>The conditions that an answer is for.</summary>
/// <param name="Row">Their terms, centred and scaled as the records' are.</param>
/// <param name="Values">The value of every factor, given or assumed.</param>
internal sealed record Conditions(double[] Row, IReadOnlyList<FactorValue> Values, IReadOnlyList<Notice> Notices);

/// <summary>
/// The factors of some records as a matrix with a row for each record: one term for a factor of numbers, and a 0/1 term
/// for each level but the first. Every term is centred and scaled, so that a fit is free of the factors' units.
/// </summary>
internal sealed class FactorDesign
{
    public const int MostTerms = 50;

    private readonly double[] cells;
    private readonly double[] means;
    private readonly double[] scales;
    private readonly int rowCount;
    private readonly string field;

    /// <param name="records">The values of each record. There may be no factors at all.</param>
    /// <param name="field">What errors call the list of records, each of which has its <c>factors</c>.</param>
    /// <param name="weights">How many units each record stands for; 1 by default.</param>
    public FactorDesign(
        IReadOnlyList<IReadOnlyList<FactorValue>> records, string field, IReadOnlyList<double>? weights = null)
    {
        (this.field, rowCount) = (field, records.Count);
        var columns = Columns(records);
        List<Factor> factors = [];
        foreach (var column in columns)
        {
            factors.Add(Describe(column, TermCount));
            TermCount += factors[^1].TermCount;
        }

        Factors = factors;
        cells = new double[rowCount * TermCount];
        foreach (var (factor, column) in factors.Zip(columns))
        {
            for (int record = 0; record < rowCount; record++)
            {
                factor.Encode(column[record], cells.AsSpan(record * TermCount, TermCount));
            }
        }

        (means, scales) = (new double[TermCount], new double[TermCount]);
        Standardize(weights);
    }

    public IReadOnlyList<Factor> Factors { get; }

    public int TermCount { get; }

    /// <summary>A record's terms, centred and scaled.</summary>
    public ReadOnlySpan<double> Row(int record) => cells.AsSpan(record * TermCount, TermCount);

    /// <summary>What a term was divided by. The fitted coefficient over this is in the factor's own unit.</summary>
    public double Scale(int term) => scales[term];

    /// <summary>The row at which every number is 0 and every level is the reference.</summary>
    public double[] Origin() => Standardized(new double[TermCount]);

    /// <summary>The conditions asked for. A factor that is left out stands at its mean or its first level.</summary>
    public Conditions At(IReadOnlyList<FactorValue> at)
    {
        Names.RequireDistinct(at.Select(value => value.Factor), index => $"at[{index}].factor");
        double[] row = new double[TermCount];
        Dictionary<Factor, FactorValue> given = [];
        foreach (var (index, value) in at.Index())
        {
            var factor = Factors.FirstOrDefault(each => Names.Key(each.Name) == Names.Key(value.Factor))
                ?? throw new InvalidInputException(
                    $"at[{index}]", $"must name a factor of the records, but names {Names.Quote(value.Factor)}");
            try
            {
                factor.Encode(value, row);
            }
            catch (InvalidInputException invalid)
            {
                throw invalid.Within($"at[{index}]");
            }

            given[factor] = value;
        }

        var assumed = Factors.Where(factor => !given.ContainsKey(factor)).ToList();
        foreach (var factor in assumed.Where(factor => factor.IsNumber))
        {
            row[factor.FirstTerm] = means[factor.FirstTerm];
        }

        double[] standardized = Standardized(row);
        var outside = given.Keys.Where(factor => factor.IsNumber && IsOutside(factor.FirstTerm, standardized));
        return new(standardized, [.. Factors.Select(factor => ValueIn(row, factor))], [.. Remarks()]);

        IEnumerable<Notice> Remarks()
        {
            if (assumed.Count > 0)
            {
                string values = Names.List(assumed.Select(factor => Spell(ValueIn(row, factor))));
                yield return new("FACTOR_ASSUMED", $"No value was asked for, so the answer is for {values}.");
            }

            foreach (var factor in outside)
            {
                string value = Spell(ValueIn(row, factor));
                yield return new("FACTOR_BEYOND_DATA", $"The answer is for {value}, which is outside the records.");
            }
        }
    }

    /// <summary>The first level that no record with a failure has, as FACTOR=LEVEL. Its effect has no bound.</summary>
    public string? LevelWithoutFailures(Func<int, bool> hasFailed)
    {
        int[] failed = [.. Enumerable.Range(0, rowCount).Where(hasFailed)];
        foreach (var factor in Factors.Where(factor => !factor.IsNumber))
        {
            var seen = failed.Select(record => LevelOf(Row(record), factor)).ToHashSet();
            int missing = Enumerable.Range(0, factor.Levels.Count).FirstOrDefault(level => !seen.Contains(level), -1);
            if (missing >= 0)
            {
                return $"{factor.Name}={factor.Levels[missing]}";
            }
        }

        return null;
    }

    // A 0/1 term is above 0 where it is 1, whether it has been centred or not.
    private static int LevelOf(ReadOnlySpan<double> row, Factor factor)
    {
        var terms = row.Slice(factor.FirstTerm, factor.TermCount);
        int greatest = TensorPrimitives.IndexOfMax(terms);
        return terms[greatest] > 0 ? greatest + 1 : 0;
    }

    private static FactorValue ValueIn(double[] row, Factor factor) => factor.IsNumber
        ? new(factor.Name, row[factor.FirstTerm])
        : new(factor.Name, factor.Levels[LevelOf(row, factor)]);

    private static string Spell(FactorValue value) =>
        $"{value.Factor}={value.Level ?? Invariant($"{value.Number:G6}")}";

    private FactorValue[][] Columns(IReadOnlyList<IReadOnlyList<FactorValue>> records)
    {
        var first = records.Count > 0 ? records[0] : [];
        if (first.Count > MostTerms)
        {
            throw Require.Refusal($"{field}[0].factors", $"at most {MostTerms} in number", first.Count);
        }

        Names.RequireDistinct(first.Select(value => value.Factor), index => $"{field}[0].factors[{index}].factor");
        FactorValue[][] columns = [.. first.Select(_ => new FactorValue[records.Count])];
        for (int record = 0; record < records.Count; record++)
        {
            if (records[record].Count != first.Count)
            {
                throw Require.Refusal(
                    $"{field}[{record}].factors", $"{first.Count} in number, as in the first", records[record].Count);
            }

            for (int column = 0; column < columns.Length; column++)
            {
                columns[column][record] = Matching(first[column], records[record], column, record);
            }
        }

        return columns;
    }

    private FactorValue Matching(FactorValue first, IReadOnlyList<FactorValue> values, int usualPlace, int record)
    {
        var found = values[usualPlace].Factor == first.Factor
            ? values[usualPlace]
            : values.FirstOrDefault(value => Names.Key(value.Factor) == Names.Key(first.Factor));
        if (found is null || found.Number.HasValue != first.Number.HasValue)
        {
            string kind = first.Number is null ? "a level" : "a number";
            throw new InvalidInputException(
                $"{field}[{record}].factors", $"must give {kind} for {Names.Quote(first.Factor)}, as the first does");
        }

        return found;
    }

    private Factor Describe(FactorValue[] column, int firstTerm)
    {
        var first = column[0];
        string[] levels = [.. column.Select(value => value.Level).OfType<string>().Distinct().DistinctBy(Names.Key)];
        var factor = new Factor(first.Factor, levels, firstTerm);
        if (factor.IsNumber ? Array.TrueForAll(column, value => value.Number == first.Number) : levels.Length == 1)
        {
            throw Refusal(factor, "has the same value throughout, so its effect cannot be told");
        }

        return firstTerm + factor.TermCount <= MostTerms
            ? factor
            : throw Refusal(factor, $"has {Math.Max(1, levels.Length)} values, and so makes over {MostTerms} terms");
    }

    private InvalidInputException Refusal(Factor factor, string fault) =>
        new(field, $"cannot be fitted with the factor {Names.Quote(factor.Name)}: it {fault}");

    // Gram–Schmidt: a term that leaves nothing once the earlier ones are taken out of it says nothing new.
    private void Standardize(IReadOnlyList<double>? weights)
    {
        double[] shares = TermCount == 0 ? [] : [.. weights ?? Enumerable.Repeat(1.0, rowCount)];
        TensorPrimitives.Divide(shares, TensorPrimitives.Sum(shares), shares);
        List<double[]> basis = [];
        foreach (var (factor, term) in Factors.SelectMany(factor => factor.Terms.Select(term => (factor, term))))
        {
            double[] values = [.. Enumerable.Range(0, rowCount).Select(record => cells[(record * TermCount) + term])];
            means[term] = TensorPrimitives.Dot(values, shares);
            TensorPrimitives.Subtract(values, means[term], values);
            double largest = Math.Abs(TensorPrimitives.MaxMagnitude(values));
            double meanSquare = values.Zip(shares, (value, share) => share * Math.Pow(value / largest, 2)).Sum();
            scales[term] = largest * Math.Sqrt(meanSquare);
            for (int record = 0; record < rowCount; record++)
            {
                cells[(record * TermCount) + term] = values[record] /= scales[term];
                values[record] *= Math.Sqrt(shares[record]);
            }

            foreach (double[] earlier in basis)
            {
                TensorPrimitives.MultiplyAdd(earlier, -TensorPrimitives.Dot(earlier, values), values, values);
            }

            double left = TensorPrimitives.Norm(values);
            if (!(left > 1e-6))
            {
                throw Refusal(factor, "follows from the factors before it, so their effects cannot be told apart");
            }

            TensorPrimitives.Divide(values, left, values);
            basis.Add(values);
        }
    }

    private double[] Standardized(double[] row) =>
        [.. row.Select((value, term) => (value - means[term]) / scales[term])];

    private bool IsOutside(int term, double[] row)
    {
        var values = Enumerable.Range(0, rowCount).Select(record => cells[(record * TermCount) + term]);
        return row[term] < values.Min() - 1e-9 || row[term] > values.Max() + 1e-9;
    }
}
