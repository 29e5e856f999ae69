using System.Diagnostics;

namespace Reliability.Benchmarks;

/// <summary>Prints each figure beside its target, and remembers whether all were met.</summary>
internal static class Results
{
    public static bool AllMet { get; private set; } = true;

    public static void AtLeast(string what, double figure, double target, string detail) => Print(what, figure, figure >= target, $"at least {target}", detail);

    public static void AtMost(string what, double figure, double target, string detail) => Print(what, figure, figure <= target, $"at most {target}", detail);

    public static void Within(string what, double figure, double least, double most, string detail) =>
        Print(what, figure, figure >= least && figure <= most, $"{least} to {most}", detail);

    /// <summary>The least time of several runs, in seconds, after one to warm up. The least is the one that noise touched least.</summary>
    public static double BestSeconds(int runs, Action work)
    {
        work();
        return Enumerable.Range(0, runs).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
    }

    private static void Print(string what, double figure, bool met, string target, string detail)
    {
        AllMet &= met;
        Console.WriteLine($"{(met ? "met   " : "MISSED")} {what}: {figure:G4} ({target}){(detail is "" ? "" : "; " + detail)}");
    }
}
