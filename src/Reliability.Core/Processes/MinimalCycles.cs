using MathNet.Numerics.Integration;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics;

namespace Reliability.Core.Processes;

/// <summary>
/// The cycles of any intensity under minimal repair. The count of failures by an age is Poisson or, with frailty,
/// negative binomial. The running time is a quadrature in ln t, since the rate may be infinite at age 0.
/// </summary>
internal sealed class MinimalCycles(RepairProcess process, Work work) : ICycleModel
{
    public double LeastSaving => process.HasFrailty ? MeshGrade.LeastSaving : Candidate.LeastSaving;

    public CycleCurve WithLimit(int? failureLimit) => new Curve(process, failureLimit, LeastSaving, work);

    public double Rocof(double age) => process.Intensity.Rate(age);

    private sealed class Curve(RepairProcess process, int? limit, double leastSaving, Work work) : CycleCurve(limit)
    {
        private const double Endless = 1e250;
        private const double StepsInPanel = 100;

        private static readonly GaussLegendreRule Rule = new(0, 1, 8);
        private static readonly double[] Abscissas = Rule.Abscissas;
        private static readonly double[] RuleWeights = Rule.Weights;

        private readonly Intensity intensity = process.Intensity;

        // The ends of the panels so far, and the running time up to each.
        private readonly List<double> ends = [];
        private readonly List<double> times = [];
        private bool isComplete;

        public override double LeastSaving => leastSaving;

        protected override double MostFailures =>
            base.MostFailures * (FailureLimit is null ? 1 : Math.Exp(Math.Min(14, 16 * process.FrailtyVariance)));

        public override double AgeAtFailures(double expected) => intensity.FinalShape > 0
            ? intensity.Gap(0, expected)
            : Math.Min(intensity.Gap(0, expected), 40 * intensity.Scale * Math.Max(1, expected));

        public override AgeScan Scan(Tariff tariff) => FailureLimit is { } n
            ? base.Scan(tariff) with { Nodes = LogAges(n, tariff.Charges) }
            : base.Scan(tariff);

        // Time spent on repairs would delay all that follows, by an amount that the means of a cycle do not tell.
        protected override CycleCurve Discounted(Tariff tariff) => tariff.Downtime.Repair == 0
            ? new DiscountedCycles(this, tariff.DiscountRate, SlopeStep)
            : base.Discounted(tariff);

        public override Cycle At(double? age)
        {
            if (FailureLimit is not { } n)
            {
                return age is { } end
                    ? new(intensity.Cumulative(end), 1, 0, end, 0)
                    : Cycle.BetweenRepairs(intensity.FinalGap);
            }

            double last = age ?? double.PositiveInfinity, expected = intensity.Cumulative(last);
            double time = age is null && process.HasEndlessLives ? last : TimeUpTo(last);
            if (expected > Endless)
            {
                return new(n - 1, 0, 1, time, 0);
            }

            double planned = FewerThan(n, expected), atFailure = AtLeast(n, expected);
            double repairs = n == 1 ? 0 : (expected * FewerThan(n - 1, expected, sizeBias: 1)) + ((n - 1) * atFailure);
            return new(repairs, planned, atFailure, time, 0);
        }

        // Steps in ln W are short only where the limit is likely to be reached.
        private static double LogStep(double logExpected, int limit, double longest) =>
            Math.Clamp(Math.Abs(logExpected - Math.Log(limit)) * longest / 3, longest / Math.Sqrt(limit), longest);

        private IEnumerable<double> LogAges(int limit, Weights charges)
        {
            double earliest = Math.Min(0, Math.Log(charges.Planned / Math.Max(charges.Repair, charges.AtFailure))) - 16;
            for (double log = earliest; log < Math.Log(MostFailures); log += log < -6 ? 1 : LogStep(log, limit, 0.2))
            {
                if (AgeAtFailures(Math.Exp(log)) is > 1e-200 and < 1e200 and var age)
                {
                    yield return Math.Log(age);
                }
            }
        }

        private double AtLeast(int count, double expected)
        {
            double odds = process.FrailtyVariance * expected;
            return !process.HasFrailty ? IncompleteGamma.Lower(count, expected)
                : odds < 1 ? IncompleteBeta.Regularized(count, 1 / process.FrailtyVariance, odds / (1 + odds))
                : 1 - FewerThan(count, expected);
        }

        private double FewerThan(int count, double expected, int sizeBias = 0)
        {
            if (!process.HasFrailty)
            {
                return IncompleteGamma.Upper(count, expected);
            }

            double odds = process.FrailtyVariance * expected;
            return IncompleteBeta.Regularized((1 / process.FrailtyVariance) + sizeBias, count, 1 / (1 + odds));
        }

        private double Running(double age) =>
            FewerThan(FailureLimit!.Value, Math.Min(intensity.Cumulative(age), 10 * Endless));

        private double TimeUpTo(double age)
        {
            if (ends.Count == 0)
            {
                ends.Add(Math.Clamp(AgeAtFailures(1e-14), 1e-280, 1e280));
                times.Add(ends[0]);
            }

            while (!isComplete && ends[^1] < age)
            {
                AddPanel();
            }

            if (age >= ends[^1])
            {
                return times[^1] + Tail(ends[^1], age);
            }

            int found = ends.BinarySearch(age), before = found < 0 ? ~found - 1 : found;
            return before < 0 ? age : times[before] + Integral(ends[before], age);
        }

        // A panel at most doubles the age and W.
        private void AddPanel()
        {
            int n = FailureLimit!.Value;
            double from = ends[^1], expected = intensity.Cumulative(from);
            double logStep = LogStep(Math.Log(expected), n, 0.7);
            double gap = intensity.Gap(from, expected * Elementary.ExpM1(logStep));
            double to = from + (gap > 0 ? Math.Clamp(gap, 1e-9 * from, from) : from);
            times.Add(times[^1] + Integral(from, to));
            ends.Add(to);
            isComplete = Running(to) * to < 1e-15 * times[^1] || expected > Endless || to > 1e280;
        }

        // Under frailty the chance of still running falls as a power of W, which may be slowly.
        private double Tail(double from, double to)
        {
            double running = Running(from);
            if (!process.HasFrailty || running == 0 || to == from)
            {
                return 0;
            }

            double shape = from * intensity.Rate(from) / intensity.Cumulative(from);
            double power = 1 - (shape / process.FrailtyVariance), span = Math.Log(to / from);
            double tail = running * from * (power == 0 ? span : Elementary.ExpM1(power * span) / power);
            return double.IsNaN(tail) ? 0 : tail;
        }

        private double Integral(double from, double to)
        {
            work.Spend(StepsInPanel + Math.Sqrt(FailureLimit!.Value));
            if (Running(to) == 1)
            {
                return to - from;
            }

            double span = Math.Log(to / from), sum = 0;
            for (int node = 0; node < Abscissas.Length; node++)
            {
                double age = from * Math.Exp(span * Abscissas[node]);
                sum += RuleWeights[node] * age * Running(age);
            }

            return sum * span;
        }
    }
}
