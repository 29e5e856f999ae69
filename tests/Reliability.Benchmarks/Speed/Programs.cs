using System.Diagnostics;
using System.Runtime.InteropServices;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

/// <summary>Runs the other programs that a benchmark needs, and trades numbers with them in files of float64.</summary>
internal static class Programs
{
    /// <summary>Debian's interpreter, which sees Debian's SciPy and Numba, unless PYTHON names another.</summary>
    public static string Python => Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    public static string Baseline(string name) => Path.Combine(Repository.Root, "tests", "Reliability.Benchmarks", "Baselines", name);

    /// <returns>What the program printed.</returns>
    public static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = Repository.Root })!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed:\n{output}{errors.Result}");
    }

    public static double[] ReadDoubles(string path) => MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path)).ToArray();

    public static void WriteDoubles(string path, double[] values) => File.WriteAllBytes(path, MemoryMarshal.AsBytes(values.AsSpan()));

    /// <summary>The greatest relative difference between two lists; NaN if either holds one or their lengths differ.</summary>
    public static double Difference(double[] ours, double[] theirs) =>
        ours.Length != theirs.Length ? double.NaN : ours.Zip(theirs, (x, y) => Math.Abs((x / y) - 1)).Aggregate(0.0, Math.Max);

    /// <summary>Waits for a process to end, and gives the most bytes that it had resident.</summary>
    public static long PeakUntilExit(Process process)
    {
        long peak = 0;
        while (!process.WaitForExit(5))
        {
            peak = Math.Max(peak, PeakSoFar(process));
        }

        return peak;
    }

    // The system keeps the high-water mark, but only while the process lives.
    private static long PeakSoFar(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
