using System.Diagnostics;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

/// <summary>The `reliability` tool as a user installs it: this checkout's, and the released one.</summary>
internal static class Tools
{
    private static readonly string Home = Path.Combine(Repository.Root, "artifacts", "benchmarks");

    // A variable may name a tool that is installed already, which saves the packing.
    private static readonly Lazy<string> CurrentTool = new(() =>
        Environment.GetEnvironmentVariable("RELIABILITY") ?? Install(Repository.Root, Path.Combine(Home, "current")));

    private static readonly Lazy<string> ReleasedTool = new(() =>
        Environment.GetEnvironmentVariable("RELIABILITY_RELEASED") ?? InstallRelease());

    public static string Current => CurrentTool.Value;

    public static string Released => ReleasedTool.Value;

    /// <summary>Runs the commands in turn, round after round, so that each meets the same noise.</summary>
    /// <returns>For each command, its median time and what it last printed.</returns>
    public static (double Seconds, string Output)[] Race(int rounds, params string[][] commands)
    {
        var seconds = Array.ConvertAll(commands, _ => new double[rounds]);
        var outputs = new string[commands.Length];
        for (int round = 0; round < rounds; round++)
        {
            for (int index = 0; index < commands.Length; index++)
            {
                long start = Stopwatch.GetTimestamp();
                outputs[index] = Programs.Run(commands[index][0], commands[index][1..]);
                seconds[index][round] = Stopwatch.GetElapsedTime(start).TotalSeconds;
            }
        }

        return [.. seconds.Select((times, index) => (times.Order().ElementAt(rounds / 2), outputs[index]))];
    }

    private static string InstallRelease()
    {
        string commit = File.ReadAllText(Path.Combine(Repository.Root, ".ci", "release", "commit.txt")).Trim();
        using var scratch = new ScratchFolder();
        string source = scratch.PathOf("release");
        Programs.Run("git", "clone", "--quiet", "--no-checkout", ".", source);
        Programs.Run("git", "-C", source, "checkout", "--quiet", commit);
        return Install(source, Path.Combine(Home, "released"));
    }

    private static string Install(string source, string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        using var scratch = new ScratchFolder();
        string packages = scratch.PathOf("packages");
        string project = Path.Combine(source, "clients", "Reliability.Cli");
        Programs.Run("dotnet", "pack", project, "--output", packages, "--disable-build-servers");
        Programs.Run("dotnet", "tool", "install", "Reliability.Cli", "--tool-path", folder, "--source", packages);
        return Path.Combine(folder, "reliability");
    }
}
