using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.ProcessFits;

/// <summary>
/// Tests whose p-values come from simulating a fitted null on each system's own windows and overhauls, and searching
/// every sample as the records were searched. Each sample has a seed of its own, so the cores do not affect the result.
/// </summary>
/// <param name="planned">How many tests may be run, for the reports of progress.</param>
internal sealed class Bootstrap(InferenceOptions inference, int planned, Work work)
{
    // By default a test draws fewer than 999 samples when they would take more steps than this: some seconds.
    private const double UsualSteps = 4e8;
    private const double StepsInEvent = 20;
    private const int MostRedraws = 200;
    private const int PartsOfTest = 100;

    private int finished;

    /// <summary>The likelihood-ratio test of a null against the best of some wider fits.</summary>
    public TestResult Compare(string name, string hypothesis, ProcessFit nullFit, ProcessForm[] wider, double height)
    {
        // The least that is taken for a gain. Smaller ones are ties, which count as extreme.
        const double Noise = 1e-5;
        ProcessForm[] forms = [nullFit.Form, .. wider];
        double Statistic(FleetRecords sample, Work prepaid)
        {
            double[] heights = Array.ConvertAll(
                forms, form => ProcessFit.Rough(sample, form, prepaid)?.LogLikelihood ?? double.NaN);
            return Math.Max(0, 2 * (heights[1..].Max() - heights[0]));
        }

        double observed = 2 * (height - nullFit.LogLikelihood);
        return Run(name, hypothesis, nullFit, forms, observed > Noise ? observed : 0, Statistic);
    }

    /// <summary>Cramér–von Mises on the share of its system's fitted hazard that had passed at each failure.</summary>
    public TestResult TestFit(ProcessFit fit)
    {
        const string Name = "Cramér–von Mises", Hypothesis = "The failures follow the fitted model.";
        double Statistic(FleetRecords sample, Work prepaid) =>
            ProcessFit.Rough(sample, fit.Form, prepaid) is { } refit ? CramerVonMises(refit) : double.NaN;

        double observed = CramerVonMises(fit);
        return double.IsNaN(observed)
            ? new(Name, Hypothesis, new NoAnswer("TOO_FEW_FAILURES", "The test needs 3 failures that end no record."))
            : Run(Name, Hypothesis, fit, [fit.Form], observed, Statistic);
    }

    private static double CramerVonMises(ProcessFit fit)
    {
        List<double> shares = [];
        foreach (var (track, process) in fit.Records.Tracks.Zip(fit.OfEachSystem()))
        {
            var stretches = track.Stretches(process.Restoration);
            double[] hazards = Array.ConvertAll(
                stretches, each => process.Intensity.Over(each.VirtualStart, each.Length));
            double total = hazards.Sum(), passed = 0;

            // A failure that ends a record always has the whole share, and so says nothing.
            for (int i = 0; i < stretches.Length - 1; i++)
            {
                passed += hazards[i];
                shares.AddRange(Enumerable.Repeat(passed / total, stretches[i].Failures));
            }
        }

        shares.Sort();
        double count = shares.Count;
        double distance = shares.Select((share, rank) => Math.Pow(share - ((rank + 0.5) / count), 2)).Sum();
        return count < 3 ? double.NaN : distance + (1 / (12 * count));
    }

    private TestResult Run(
        string name,
        string hypothesis,
        ProcessFit nullFit,
        ProcessForm[] forms,
        double observed,
        Func<FleetRecords, Work, double> statistic)
    {
        var records = nullFit.Records;
        double steps = forms.Sum(form => ProcessFit.StepsOf(records, form)) + (StepsInEvent * records.EventCount);
        int count = inference.SimulationsOr(((int)Math.Clamp(UsualSteps / steps / 100, 1, 10) * 100) - 1);
        work.Spend(count * steps);

        var processes = nullFit.OfEachSystem();
        var seeds = new SeededRandom(inference.Seed);
        double[] draws = [.. Enumerable.Range(0, count).Select(_ => seeds.NextDouble())];
        int least = forms.Max(form => form.LeastFailures), done = 0;
        work.InParallel(count, index =>
        {
            var random = new SeededRandom(BitConverter.DoubleToUInt64Bits(draws[index]));
            var prepaid = work.Prepaid(steps);
            draws[index] = double.NaN;
            for (int tries = 0; tries < MostRedraws && double.IsNaN(draws[index]); tries++)
            {
                var sample = records.Simulate(processes, random);
                prepaid.Spend(StepsInEvent * (sample?.EventCount ?? records.MostSimulated));
                draws[index] = sample?.Failures >= least ? statistic(sample, prepaid) : double.NaN;
            }

            long part = (long)Interlocked.Increment(ref done) * PartsOfTest / count;
            work.Report((finished * PartsOfTest) + part, Math.Max(planned, finished + 1) * PartsOfTest);
        });
        finished++;
        Array.Sort(draws);
        return double.IsNaN(draws[0])
            ? new(name, hypothesis, new NoAnswer("NO_FIT", "The fitted null gives no samples that can be fitted."))
            : new(name, hypothesis, NullDistribution.Simulated(observed, draws, inference.Significance));
    }
}
