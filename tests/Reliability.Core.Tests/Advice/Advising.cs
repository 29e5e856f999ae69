using Reliability.Core.Advice;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Advice;

/// <summary>Records from known worlds, and the advice on them.</summary>
internal static class Advising
{
    private static readonly InferenceOptions Quick = new(simulations: 99);

    public static double Exponential(this Random random) => -Math.Log(1 - random.NextDouble());

    /// <summary>The middles of equally likely slices of a Weibull.</summary>
    public static double[] Weibull(int count, double shape, double scale = 1000) =>
        [.. Enumerable.Range(0, count).Select(at => scale * Math.Pow(-Math.Log(1 - ((at + 0.5) / count)), 1 / shape))];

    /// <summary>Failures of a power law of scale 1000, whose repairs leave the share q of the virtual age.</summary>
    public static double[] Failures(Random random, double beta, double end, double q = 1, double ratio = 1)
    {
        List<double> ages = [];
        for (double age = 0, wear = 0; ;)
        {
            double reached = 1000 * Math.Pow(Math.Pow(wear / 1000, beta) + (random.Exponential() / ratio), 1 / beta);
            (age, wear) = (age + reached - wear, q * reached);
            if (age > end)
            {
                return [.. ages];
            }

            ages.Add(age);
        }
    }

    public static SystemHistory Watched(int name, IEnumerable<double> ages, double end, double start = 0) =>
        new($"S{name}", ages.Where(age => age > start && age <= end), [new(start, end)]);

    public static Fleet FleetOf(int count, Func<int, SystemHistory> system) =>
        new(Enumerable.Range(0, count).Select(system));

    public static PolicyAdvice Of(LifeSample sample, LifeProblem problem, LifeFitOptions? fit = null) =>
        LifeStudy.Run(sample, new() { Problem = problem, Advises = true, Inference = Quick, Fit = fit ?? new() })
            .Advice.Single();

    public static RepairableStudy Of(
        Fleet fleet, ReplacementProblem problem, Func<ProcessStudyOptions, ProcessStudyOptions>? change = null)
    {
        var more = new ProcessStudyOptions(new(RepairModel.Minimal, IntensityForm.PowerLaw, null, null), [], null);
        var options = new RepairableStudyOptions { Problem = problem, Advises = true, Inference = Quick };
        return ProcessStudy.Run(fleet, options, change?.Invoke(more) ?? more, Work.Unlimited).Study;
    }

    public static void Near(double expected, double? actual, double share) =>
        Assert.InRange(actual!.Value / expected, 1 - share, 1 + share);
}
