using System.Globalization;
using Reliability.Import.Files;
using Reliability.Import.Languages;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Finds the parts whose demand plainly began, stopped or changed, and asks which demand counts.</summary>
/// <param name="years">The length of each period.</param>
/// <param name="nameOf">The name of a period.</param>
internal sealed class DemandChanges(Table table, int partCount, double[] years, Func<int, string> nameOf)
{
    private const int FewestPeriods = 2;
    private const double SmallestRatio = 1.25;

    // The deviance grows with the number of parts, so that a long list of steady ones is seldom asked about.
    private readonly double threshold = 16 + (2 * Math.Log(Math.Max(1, partCount)));
    private readonly ChangedDemand? given =
        FileSettings.Given(table.Settings.Recipe.ChangedDemand, "parts.changed_demand");

    private readonly List<string> changes = [];

    /// <summary>The first period that counts for a part.</summary>
    /// <param name="totals">What was taken in each period.</param>
    /// <param name="lump">The least variance of a total, over its mean: the size of a withdrawal.</param>
    /// <param name="earliest">The period before which the list is in doubt for every part.</param>
    public int Start(string part, double[] totals, double lump, int earliest = 0)
    {
        int start = earliest;
        while (given != ChangedDemand.All && Split(totals, lump, start) is { } later)
        {
            start = later;
        }

        double Rate(int from) => totals[from..].Sum() / years[from..].Sum();
        var (latest, average) = (Rate(start), Rate(0));
        bool matters = Math.Max(latest, average) > SmallestRatio * Math.Min(latest, average);
        if (given == ChangedDemand.All || (!matters && earliest == 0))
        {
            return 0;
        }

        changes.Add($"{Words.Quote(part)} ({Figure(latest)} a year since {nameOf(start)}, {Figure(average)} in all)");
        return start;
    }

    /// <summary>Asks about the changes that were found, or says what was done with them.</summary>
    /// <param name="cause">A sentence on what they have in common, with a space after it.</param>
    public void Settle(string cause = "")
    {
        if (changes.Count == 0)
        {
            return;
        }

        string parts = Words.List(changes, change => change);
        if (given == ChangedDemand.Latest)
        {
            table.Report.Notice("LATEST_DEMAND", $"{cause}Only the latest demand counts for {parts}.");
            return;
        }

        Choice Answer(string meaning, ChangedDemand demand) =>
            table.Choice(meaning, form => form.ChangedDemand = demand);
        table.Ask("WHICH_DEMAND", null, $"the demand changes within the list for {parts}. {cause}".TrimEnd(),
        [
            Answer("the latest demand will go on", ChangedDemand.Latest),
            Answer("the change will pass, and the whole list counts", ChangedDemand.All),
        ]);
    }

    private static string Figure(double rate) => rate.ToString(rate < 10 ? "0.#" : "N0", CultureInfo.InvariantCulture);

    private static double LogLikelihood(double total, double span) => total > 0 ? total * Math.Log(total / span) : 0;

    /// <summary>The likeliest period for a step in a Poisson rate, if chance does not explain that step.</summary>
    private int? Split(double[] totals, double lump, int from)
    {
        table.Cancellation.ThrowIfCancellationRequested();
        var (total, span) = (totals[from..].Sum(), years[from..].Sum());
        var (before, elapsed, deviance, best) = (0.0, 0.0, 0.0, 0);
        for (int next = from + 1; next <= totals.Length - FewestPeriods; next++)
        {
            (before, elapsed) = (before + totals[next - 1], elapsed + years[next - 1]);
            double gain = 2 * (LogLikelihood(before, elapsed) + LogLikelihood(total - before, span - elapsed)
                - LogLikelihood(total, span));
            (deviance, best) = next - from >= FewestPeriods && gain > deviance ? (gain, next) : (deviance, best);
        }

        if (!(deviance > threshold * lump))
        {
            return null;
        }

        // Seasons and campaigns scatter the totals more, and few periods show that scatter only roughly.
        var (earlier, later) = (Scatter(totals, from, best), Scatter(totals, best, totals.Length));
        double scatter = (earlier.Pearson + later.Pearson) / (earlier.Freedom + later.Freedom);
        int freedom = totals.Length - from - 2;
        return freedom * Math.Log(1 + (deviance / scatter / freedom)) > threshold ? best : null;
    }

    private (double Pearson, int Freedom) Scatter(double[] totals, int from, int to)
    {
        double rate = totals[from..to].Sum() / years[from..to].Sum();
        double Term(int period) => Math.Pow(totals[period] - (rate * years[period]), 2) / (rate * years[period]);
        return rate > 0 ? (Enumerable.Range(from, to - from).Sum(Term), to - from - 1) : (0, 0);
    }
}
