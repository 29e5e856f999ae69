using Reliability.Core.Numerics;

namespace Reliability.Core.Policies;

/// <summary>
/// The best interval and number of overhauls. The failures are worked out on a ladder of intervals, for many numbers
/// at once, and are smooth between its rungs.
/// </summary>
/// <param name="rate">What is to be least, given an interval, a number, and the mean failures in an interval.</param>
internal sealed class OverhaulSearch(OverhaulFailures failures, double scale, Func<double, int?, double, double> rate)
{
    private const int Paths = 1000;
    private const double Spacing = 0.15;
    private const int FarthestRung = 120;

    // With so many simulated failures between overhauls, their rate has levelled off or soon outruns the cap.
    private const double MostInInterval = 200;

    private readonly Dictionary<(int Rung, int Last), (double Mean, double StandardError)[]> rungs = [];

    // Each number starts from the best rung of the one before.
    private int rung;

    /// <summary>Nothing when a longer interval always does better.</summary>
    public OverhaulSchedule? Best()
    {
        (double Rate, double Position, int? Number) best = (double.PositiveInfinity, 0, 0);
        var numbers = Enumerable.Range(0, OverhaulSchedule.MostOverhauls + 1).Select(number => (int?)number);
        foreach (int? number in failures.CanGoOn ? numbers.Append(null) : numbers)
        {
            if (BestWith(number) is not var (position, least))
            {
                continue;
            }

            best = least < best.Rate * (1 - 1e-9) ? (least, position, number) : best;

            // A simulation is too dear to follow a rate that has turned up.
            if (failures.IsSimulated && number > (2 * best.Number) + 4 && least > 1.02 * best.Rate)
            {
                break;
            }
        }

        return double.IsFinite(best.Rate) ? new(Interval(best.Position), best.Number) : null;
    }

    private double Interval(double position) => scale * Math.Exp(position * Spacing);

    // Few overhauls go with long intervals, at which a long schedule would have very many failures.
    private double Mean(int at, int? number)
    {
        int last = number switch
        {
            <= 3 => 3,
            <= 12 => 12,
            <= 50 => 50,
            _ => OverhaulSchedule.MostOverhauls,
        };
        if (!rungs.TryGetValue((at, last), out var means))
        {
            rungs[(at, last)] = means = failures.ForEachNumber(Interval(at), last, Paths);
        }

        return means[number ?? last + 1].Mean;
    }

    private double RateBetween(double position, int? number)
    {
        Span<double> weights = stackalloc double[4];
        int first = (int)Math.Floor(position) - 1;
        Stencil.Cubic(position - first, weights);
        double logMean = 0;
        for (int point = 0; point < weights.Length; point++)
        {
            logMean += weights[point] * Math.Log(Mean(first + point, number));
        }

        return rate(Interval(position), number, Math.Exp(logMean));
    }

    private (double Position, double Rate)? BestWith(int? number)
    {
        double Rate(int each) => rate(Interval(each), number, Mean(each, number));
        bool CanRise(int each) => each < FarthestRung && !(failures.IsSimulated && Mean(each, number) > MostInInterval);

        int at = rung;
        while (at > -FarthestRung && !(Rate(at - 1) > Rate(at)))
        {
            at--;
        }

        while (Rate(at + 1) < Rate(at) && CanRise(at))
        {
            at++;
        }

        if (at == -FarthestRung || Rate(at + 1) < Rate(at) || double.IsInfinity(Rate(at + 1)))
        {
            return null;
        }

        rung = at;
        (double, double) Point(int each) => (each, -Rate(each));
        var top = BoxAscent.Between(each => -RateBetween(each, number), Point(at - 1), Point(at), Point(at + 1), 1e-7);
        return (top.X, -top.Y);
    }
}
