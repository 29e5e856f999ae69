using Reliability.Core.Forecasts;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Benchmarks.Calibration;

/// <summary>Seeded trials of the choice among all families, of the band test, and of predictions.</summary>
internal static class LifeModelTrials
{
    private const int FleetSize = 300;

    /// <summary>The share of samples for which a rich model is chosen when every family is tried.</summary>
    public static double RichShare(LifeDistribution life, int parts, Censoring censoring, int runs)
    {
        var (options, random) = (new LifeFitOptions { AllFamilies = true }, new SeededRandom(21));
        var inference = new InferenceOptions(simulations: 99);
        return Enumerable.Range(0, runs).Average(_ =>
        {
            var sample = LifeTrials.Draw(life, parts, censoring, random);
            FittedFamily[] all =
                [.. options.Forms.Select(form => new FittedFamily(sample, form, options, inference, default))];
            return FamilyRanking.Of(all, options.Method).Ranked[0].Form is RichForm ? 1.0 : 0;
        });
    }

    /// <summary>The share of true fits that the band test rejects, among those for which it holds.</summary>
    public static double BandRejections(LifeDistribution life, int parts, Censoring censoring, int runs)
    {
        var random = new SeededRandom(22);
        return Enumerable.Range(0, runs)
            .Select(_ => LifeEstimator.Test(LifeTrials.Draw(life, parts, censoring, random), life.Family)[0].BandTest!)
            .Where(test => test.Outcome is not null)
            .Average(test => test.Rejected ? 1.0 : 0);
    }

    /// <summary>
    /// How often 90% intervals hold what follows. A Weibull fleet is watched for some time, and is then forecast until
    /// twice that age: its first failures, and all its failures when parts are replaced at 1.5 times that age.
    /// </summary>
    /// <param name="stopsAtFailure">
    /// Whether it is watched until so many failures happen, or until they are expected.
    /// </param>
    public static (double First, double Replaced) PredictionCoverage(int expected, bool stopsAtFailure, int runs)
    {
        var (life, random) = (new WeibullLife(2, 1000), new SeededRandom(23));
        double NewLife() => life.AgeAtServiceHazard(random.NextExponential());

        static int Holds(Interval? interval, int count) =>
            interval?.Lower <= count && !(interval.Upper < count) ? 1 : 0;

        int first = 0, replaced = 0;
        for (int run = 0; run < runs; run++)
        {
            double[] lives = [.. Enumerable.Range(0, FleetSize).Select(_ => NewLife()).Order()];
            double now = stopsAtFailure ? lives[expected - 1] : life.Quantile((double)expected / FleetSize);
            double limit = 1.5 * now;
            int failures = lives.Count(age => age <= now);
            int FailuresIn(double lasts, double age, double left) =>
                Math.Min(lasts, limit) - age is var stays && stays > left
                    ? 0
                    : (lasts < limit ? 1 : 0) + FailuresIn(NewLife(), 0, left - stays);

            var failed = lives[..failures].Select(age => LifeRecord.Failure(age));
            var sample = new LifeSample([.. failed, LifeRecord.Suspension(now, FleetSize - failures)]);
            var fitted =
                new FittedFamily(sample, WeibullLife.Form, LifeFitOptions.Default, new(simulations: 99), default);
            if (fitted.Distribution is null)
            {
                continue;
            }

            var forecast = new LifeForecaster(sample, fitted, new(now), default).Forecast(limit, null, 0.9, (ulong)run);
            first += Holds(forecast.FirstFailures.Interval, lives[failures..].Count(age => age <= 2 * now));
            replaced += Holds(
                forecast.Budget?.Total.Failures.Interval, lives[failures..].Sum(age => FailuresIn(age, now, now)));
        }

        return ((double)first / runs, (double)replaced / runs);
    }
}
