using MathNet.Numerics;
using Reliability.Core.Factors;
using static System.FormattableString;

namespace Reliability.Core.Repairable;

/// <summary>The ages (start, end] during which every failure was recorded. With no end, it ends at the last failure.</summary>
public sealed record ObservationWindow(double Start, double? End);

/// <summary>The failures of one repairable system, and when it was watched.</summary>
public sealed class SystemHistory
{
    /// <param name="failureAges">The system's age at each failure, in any order.</param>
    /// <param name="windows">When it was watched, in any order. None means from age 0 to the last failure.</param>
    public SystemHistory(string name, IEnumerable<double> failureAges, IEnumerable<ObservationWindow>? windows = null)
    {
        Name = name;
        Ages = [.. failureAges];
        int wrong = Array.FindIndex(Ages, age => !Require.IsPositive(age));
        if (wrong >= 0)
        {
            Require.Positive(Ages[wrong], $"{nameof(failureAges)}[{wrong}]");
        }

        ObservationWindow[] given = [.. windows ?? []];
        given = given.Length > 0 ? given : [new(0, null)];
        Windows = Resolve(given, Ages.Length > 0 ? Ages.Max() : 0);
        for (int i = 0; i < Ages.Length; i++)
        {
            RequireObserved(i);
        }

        Array.Sort(Ages);
        HasNoStatedEnd = Array.Exists(given, window => window.End is null);
        EndsAtFailure = Ages.Length > 0 && Ages[^1] == End;
        Exposure = Exposure.Of(Windows);
        SumOfLogs = Ages.Sum(age => Math.Log(age / End));
    }

    private SystemHistory(string name, CountedPeriods periods)
        : this(name, [], periods.All.Select(period => new ObservationWindow(period.Lower, period.Upper))) =>
        Periods = periods;

    public string Name { get; }

    /// <summary>The ages at failure, in rising order. Empty when only counts are known.</summary>
    public IReadOnlyList<double> FailureAges => Array.AsReadOnly(Ages);

    /// <summary>The counts in periods, in rising order. Empty when the ages are known.</summary>
    public IReadOnlyList<PeriodCount> PeriodCounts => Array.AsReadOnly(Periods?.All ?? []);

    /// <summary>The age at which observation ended.</summary>
    public double End => Windows[^1].End;

    /// <summary>Whether the last failure ended the observation, and so says nothing of where failures fall within it.</summary>
    public bool EndsAtFailure { get; }

    internal bool HasNoStatedEnd { get; }

    internal double[] Ages { get; }

    /// <summary>Not null when only counts are known. Such a system has windows, but no ages.</summary>
    internal CountedPeriods? Periods { get; }

    internal int Failures => Periods?.Failures ?? Ages.Length;

    /// <summary>Whether it has failures of unknown age. Empty periods are as good as an empty window.</summary>
    internal bool HasCountedFailures => Periods is { Failures: > 0 };

    internal (double Start, double End)[] Windows { get; }

    internal Exposure Exposure { get; }

    /// <summary>The ages at its overhauls, in rising order.</summary>
    internal double[] Overhauls { get; private set; } = [];

    internal IReadOnlyList<FactorValue> Factors { get; private set; } = [];

    internal bool HasUnwatchedOverhaul => Array.Exists(Overhauls, age => age < Windows[WindowOf(age)].Start);

    /// <summary>Σ ln(t/End) over the failures; its negative is the S of the textbooks.</summary>
    internal double SumOfLogs { get; }

    /// <summary>M: the failures whose ages are free to fall anywhere in the windows.</summary>
    internal int FreeCount => Failures - (EndsAtFailure ? 1 : 0);

    internal ReadOnlySpan<double> FreeAges => Ages.AsSpan(0, Periods is null ? FreeCount : 0);

    /// <summary>A system of which only the count of failures in each period is known.</summary>
    /// <param name="periodCounts">In any order and without overlap. They are the time for which it was watched.</param>
    public static SystemHistory OfCounts(string name, IEnumerable<PeriodCount> periodCounts) =>
        new(name, new CountedPeriods(periodCounts));

    /// <summary>The same history with what only a study of repair processes uses.</summary>
    internal SystemHistory With(IEnumerable<double> overhaulAges, IReadOnlyList<FactorValue> factors)
    {
        double[] ages = [.. overhaulAges];
        foreach (var (index, age) in ages.Index())
        {
            string field = $"{nameof(overhaulAges)}[{index}]";
            if (Require.Positive(age, field) > End)
            {
                throw Require.Refusal(
                    field, Invariant($"at or before the end of its system's observation, {End}"), age);
            }
        }

        var copy = (SystemHistory)MemberwiseClone();
        (copy.Overhauls, copy.Factors) = ([.. ages.Distinct().Order()], factors);
        return copy;
    }

    /// <summary>The whole log-likelihood of its failures, or of its counts, under minimal repair.</summary>
    internal double LogLikelihood(PowerLaw model)
    {
        var (beta, logExpected) = (model.Beta, Exposure.LogExpected(model));
        if (Periods is null)
        {
            double logRateAtEnd = Math.Log(beta / End) + (beta * (Math.Log(End) - Math.Log(model.Theta)));
            return (Ages.Length * logRateAtEnd) + ((beta - 1) * SumOfLogs) - Math.Exp(logExpected);
        }

        double OfPeriod(int count, double share) =>
            count == 0 ? 0 : (count * (logExpected + Math.Log(share))) - SpecialFunctions.FactorialLn(count);
        return Periods.Counts.Zip(Periods.Shares(beta), OfPeriod).Sum() - Math.Exp(logExpected);
    }

    /// <summary>The index of the first window that ends at or after an age.</summary>
    internal int WindowOf(double age)
    {
        int low = 0, high = Windows.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Windows[middle].End < age ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>For each window, the times between failures that were seen whole: from age 0, or from a failure.</summary>
    internal double[][] GapsByWindow()
    {
        double[][] all = new double[Windows.Length][];
        for (int window = 0, next = 0; window < all.Length; window++)
        {
            int first = Windows[window].Start == 0 ? next : next + 1;
            while (next < Ages.Length && Ages[next] <= Windows[window].End)
            {
                next++;
            }

            all[window] = new double[Math.Max(0, next - first)];
            for (int failure = first; failure < next; failure++)
            {
                all[window][failure - first] = Ages[failure] - (failure == 0 ? 0 : Ages[failure - 1]);
            }
        }

        return all;
    }

    private static (double Start, double End)[] Resolve(ObservationWindow[] windows, double lastFailure)
    {
        var resolved = new (double Start, double End)[windows.Length];
        int count = 0;
        int[] order = windows.Length == 1 ? [0] : ByStart(windows);
        foreach (int index in order)
        {
            double before = count > 0 ? resolved[count - 1].End : 0;
            try
            {
                var (start, end) = Resolve(windows[index], before, index == order[^1] ? lastFailure : null);

                // Windows that touch are one, so that a history cut into pieces gives the results of the whole.
                bool touches = count > 0 && start == before;
                resolved[touches ? count - 1 : count++] = (touches ? resolved[count - 1].Start : start, end);
            }
            catch (InvalidInputException invalid)
            {
                throw invalid.Within($"{nameof(windows)}[{index}]");
            }
        }

        Array.Resize(ref resolved, count);
        return resolved;
    }

    private static int[] ByStart(ObservationWindow[] windows) =>
        [.. Enumerable.Range(0, windows.Length).OrderBy(index => windows[index].Start)];

    /// <param name="lastFailure">Null unless this is the last window.</param>
    private static (double Start, double End) Resolve(ObservationWindow window, double endBefore, double? lastFailure)
    {
        double start = Require.NonNegative(window.Start, "start");
        double end = window.End is { } given ? Require.Positive(given, "end")
            : lastFailure is not { } last
                ? throw new InvalidInputException("end", "is required, because a later window follows")
            : last > start ? last
            : throw new InvalidInputException("end", "is required, because no failure marks the end of observation");
        if (end <= start)
        {
            throw Require.Refusal("end", Invariant($"above the window's start, {start}"), end);
        }

        return start >= endBefore
            ? (start, end)
            : throw Require.Refusal(
                "start", Invariant($"at or after the end of the window before, {endBefore}"), start);
    }

    private void RequireObserved(int index)
    {
        double age = Ages[index];
        int window = WindowOf(age);
        string? allowed = window == Windows.Length ? Invariant($"at or before the end of its system's observation, {End}")
            : age > Windows[window].Start ? null
            : Invariant($"within an observed window (the next starts after {Windows[window].Start})");
        if (allowed is not null)
        {
            throw Require.Refusal($"failureAges[{index}]", allowed, age);
        }
    }
}
