using System.Runtime.CompilerServices;

namespace Reliability.Core.Advice;

/// <summary>Receives time that was watched, from one age to another, and the failures at its end.</summary>
/// <param name="weight">How many units it stands for, times what multiplies their rate.</param>
internal delegate void SpellSink(int group, double start, double end, double weight, double failures);

/// <summary>Failures that are only known to lie between two ages.</summary>
internal readonly record struct Bracket(double Lower, double Upper, double Count);

/// <summary>Systems so alike in their records that each is taken to have the mean of them.</summary>
/// <param name="Failures">The mean count.</param>
internal sealed record SystemGroup(int[] Members, double Failures);

/// <summary>
/// Records as a life table: the failures and the time watched in each band of age. Every likelihood is taken from it,
/// so the work of weighing does not grow with the records.
/// </summary>
internal sealed class BandedRecords
{
    /// <summary>More failures than this count as so many, since no model is exact enough to deserve more.</summary>
    public const double MostFailures = 10_000;

    private const int MostMarks = 64;
    private const int MostBrackets = 200;

    /// <param name="spells">Gives all the time watched. It is called twice.</param>
    /// <param name="areLives">Whether a bracket holds the ends of lives, and not a count of repairs.</param>
    public BandedRecords(Action<SpellSink> spells, int groups, IReadOnlyList<Bracket> brackets, bool areLives)
    {
        AreLives = areLives;
        spells((_, _, end, _, failures) => Spread.Add(end, failures));
        HashSet<double> marks = [];
        foreach (var (lower, upper, count) in brackets)
        {
            Spread.Add((lower + upper) / 2, count / 2);
            Spread.Add(upper, count / 2);
            marks.UnionWith(marks.Count <= MostMarks ? [lower, upper] : []);
        }

        marks.Remove(0);
        Bands = new(Spread, marks.Count <= MostMarks ? marks : []);
        Failures = new double[Bands.Count];
        Exposures = [.. Enumerable.Range(0, groups).Select(_ => new double[Bands.Count])];
        Tabulate(spells);
        Brackets = Merged(brackets);
        FailureCount = Failures.Sum() + Brackets.Sum(bracket => bracket.Count);
        Exposure = [.. Enumerable.Range(0, Bands.Count).Select(band => Exposures.Sum(group => group[band]))];
    }

    public AgeSpread Spread { get; } = new();

    public AgeBands Bands { get; }

    public bool AreLives { get; }

    /// <summary>Those of known age, in each band.</summary>
    public double[] Failures { get; }

    /// <summary>The time watched in each band, for each group. A life's ends where its bracket starts.</summary>
    public double[][] Exposures { get; }

    public double[] Exposure { get; }

    public Bracket[] Brackets { get; }

    public double FailureCount { get; }

    /// <summary>The failures for each unit of time watched.</summary>
    public double MeanRate => FailureCount
        / (Exposure.Sum() + (AreLives ? Brackets.Sum(each => each.Count * (each.Upper - each.Lower) / 2) : 0));

    /// <summary>The power to which the likelihood of so many failures is raised.</summary>
    public static double PowerFor(double failures) => Math.Min(1, MostFailures / failures);

    // A spell adds all the time below its end and takes away all that below its start.
    private void Tabulate(Action<SpellSink> spells)
    {
        double[][] passing = Array.ConvertAll(Exposures, _ => new double[Bands.Count]);
        spells([MethodImpl(MethodImplOptions.AggressiveOptimization)] (group, start, end, weight, failures) =>
        {
            int first = Bands.Of(start), last = Bands.Of(end);
            double[] exposure = Exposures[group], passed = passing[group];
            Failures[last] += failures;
            exposure[last] += weight * (end - Bands.StartOf(last));
            exposure[first] -= weight * (start - Bands.StartOf(first));
            passed[last] += weight;
            passed[first] -= weight;
        });
        foreach (var (exposure, passed) in Exposures.Zip(passing))
        {
            double atRisk = 0;
            for (int band = Bands.Count - 1; band >= 0; band--)
            {
                exposure[band] = Math.Max(0, exposure[band] + (atRisk * Bands.Widths[band]));
                atRisk += passed[band];
            }
        }
    }

    // Brackets whose ends lie in the same bands become one, with their mean ends.
    private Bracket[] Merged(IReadOnlyList<Bracket> brackets)
    {
        Bracket[] merged = [.. brackets];
        for (int bands = 1; bands == 1 || merged.Length > MostBrackets; bands++)
        {
            Dictionary<(int, int), Bracket> sums = [];
            foreach (var (lower, upper, count) in merged)
            {
                var key = (lower == 0 ? -1 : Bands.Of(lower) / bands, Bands.Of(upper) / bands);
                var sum = sums.GetValueOrDefault(key);
                sums[key] = new(sum.Lower + (count * lower), sum.Upper + (count * upper), sum.Count + count);
            }

            double Mean(double sum, double count) => Math.Min(sum / count, Spread.Oldest);
            merged = [.. sums.Values.Select(sum =>
                new Bracket(Mean(sum.Lower, sum.Count), Mean(sum.Upper, sum.Count), sum.Count))];
        }

        return merged;
    }
}
