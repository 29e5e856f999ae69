using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>
/// A rate of no set form: its logarithm takes a random step from each band of age to the next, and the last is held.
/// It is a Markov chain on a ladder of rates, so its evidence is summed exactly. It catches what no other model fits.
/// </summary>
internal sealed class FreeForm
{
    private const double Rung = 0.25;
    private const int Rungs = 65;
    private const int Imputations = 12;

    // The chance of each step, from the longest down to the longest up.
    private static readonly double[] Steps = StepChances();

    private readonly BandedRecords records;
    private readonly double power;
    private readonly double[] ladder;
    private readonly List<double> edges = [0];
    private readonly double[] failures;
    private readonly double[] exposure;
    private readonly double[][] filtered;

    public FreeForm(BandedRecords records, double power)
    {
        (this.records, this.power) = (records, power);
        double mean = records.MeanRate, oldest = records.Spread.Oldest;
        ladder = [.. Enumerable.Range(0, Rungs).Select(rung => mean * Math.Exp(Rung * (rung - (Rungs / 2))))];
        (failures, exposure) = (new double[records.Bands.Count], new double[records.Bands.Count]);
        foreach (var (band, end) in records.Bands.Ends.Values.Index())
        {
            failures[edges.Count - 1] += records.Failures[band];
            exposure[edges.Count - 1] += records.Exposure[band];
            if (end - edges[^1] > 0.99 * AgeBands.WidestShare * oldest || end == oldest)
            {
                edges.Add(end);
            }
        }

        filtered = [.. edges.Skip(1).Select(_ => new double[Rungs])];
        double[] rates = [.. filtered.Select(_ => mean)];
        for (int round = records.Brackets.Length == 0 ? 1 : Imputations; round > 0; round--)
        {
            var (counts, times, lost) = Imputed(rates);
            LogEvidence = Filter(counts, times) + (power * lost);
            rates = round > 1 ? TypicalRates() : rates;
        }
    }

    public double LogEvidence { get; }

    public Func<Ages, double[]> Draw(SeededRandom random)
    {
        double[] rates = new double[filtered.Length], totals = new double[Rungs];
        for (int band = rates.Length - 1, next = -1; band >= 0; band--)
        {
            for (int rung = 0; rung < Rungs; rung++)
            {
                double chance = filtered[band][rung] * (next < 0 ? 1 : StepsTo(next)[rung]);
                totals[rung] = chance + (rung == 0 ? 0 : totals[rung - 1]);
            }

            next = random.NextIndex(totals);
            rates[band] = ladder[next];
        }

        return ages => Cumulative(rates, ages.Values);
    }

    private static double[] StepChances()
    {
        static double Normal(int rungs, double deviation) =>
            Math.Exp(-Math.Pow(rungs * Rung / deviation, 2) / 2) / deviation;
        double[] chances = [.. Enumerable.Range(1 - Rungs, (2 * Rungs) - 1)
            .Select(rungs => (3 * Normal(rungs, 0.25)) + Normal(rungs, 1.25))];
        Spans.Linear(chances, 1 / Spans.Survey(chances).Sum, 0, chances);
        return chances;
    }

    private static ReadOnlySpan<double> StepsTo(int rung) => Steps.AsSpan(Rungs - 1 - rung, Rungs);

    private double[] Cumulative(double[] rates, double[] ages)
    {
        double[] values = new double[ages.Length];
        double passed = 0;
        for (int at = 0, band = 0; at < ages.Length; at++)
        {
            for (; band + 1 < rates.Length && edges[band + 1] < ages[at]; band++)
            {
                passed += rates[band] * (edges[band + 1] - edges[band]);
            }

            values[at] = passed + (rates[band] * (ages[at] - edges[band]));
        }

        return values;
    }

    private double Filter(double[] counts, double[] times)
    {
        double logEvidence = Math.Log(Rung), least = Math.Log(ladder[0]);
        for (int band = 0; band < filtered.Length; band++)
        {
            double[] now = filtered[band];
            for (int rung = 0; rung < Rungs; rung++)
            {
                now[rung] = power * ((counts[band] * (least + (rung * Rung))) - (times[band] * ladder[rung]));
            }

            double top = Spans.Survey(now).Most;
            for (int rung = 0; rung < Rungs; rung++)
            {
                double before = band == 0 ? 1 : Spans.Dot(filtered[band - 1], StepsTo(rung));
                now[rung] = before * Math.Exp(Math.Max(-300, now[rung] - top));
            }

            double total = Spans.Survey(now).Sum;
            Spans.Linear(now, 1 / total, 0, now);
            logEvidence += top + Math.Log(total);
        }

        return logEvidence;
    }

    // The geometric mean of each band's rate, given all the bands.
    private double[] TypicalRates()
    {
        double[] rates = new double[filtered.Length], later = filtered[^1];
        for (int band = rates.Length - 1; band >= 0; band--)
        {
            double[] own = filtered[band], smoothed = band == rates.Length - 1 ? own : new double[Rungs];
            for (int next = 0; smoothed != own && next < Rungs; next++)
            {
                double share = later[next] / Spans.Dot(own, StepsTo(next));
                Spans.Add(StepsTo(next), share, smoothed);
            }

            later = smoothed == own ? own : [.. smoothed.Zip(own, (one, other) => one * other)];
            rates[band] = ladder[0] * Math.Exp(Rung * later.Select((chance, rung) => chance * rung).Sum());
        }

        return rates;
    }

    /// <summary>Shares each bracket's failures among the bands, as some rates would.</summary>
    /// <returns>Also what the brackets' log-likelihood at those rates exceeds that of the shares by.</returns>
    private (double[] Counts, double[] Times, double Lost) Imputed(double[] rates)
    {
        double[] counts = [.. failures], times = [.. exposure];
        double lost = 0;
        foreach (var (lower, upper, count) in records.Brackets)
        {
            double[] ends = Cumulative(rates, [lower, upper]);
            double hazard = Math.Max(1e-200, ends[1] - ends[0]), passed = 0;
            double chance = records.AreLives ? -Elementary.ExpM1(-hazard) : hazard;
            lost += count * Math.Log(chance);
            for (int band = 0; band < rates.Length; band++)
            {
                double time = Math.Max(0, Math.Min(upper, edges[band + 1]) - Math.Max(lower, edges[band]));
                double own = rates[band] * time, failed = count * own / chance, lived = 0;
                if (records.AreLives && time > 0)
                {
                    failed = count * Math.Exp(-passed) * -Elementary.ExpM1(-own) / chance;
                    lived = Math.Max(0, (failed / rates[band]) - (count * time * Math.Exp(-hazard) / chance));
                }

                passed += own;
                counts[band] += failed;
                times[band] += lived;
                lost -= (failed * Math.Log(rates[band])) - (lived * rates[band]);
            }
        }

        return (counts, times, lost);
    }
}
