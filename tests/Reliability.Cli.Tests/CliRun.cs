using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Reliability.Cli.Commands;
using Reliability.Cli.Output;

namespace Reliability.Cli.Tests;

/// <summary>One run of the tool inside the test process, with its embedded server.</summary>
internal sealed partial record CliRun(int ExitCode, string Output, string Error)
{
    public static readonly string[] ImpellerCosts = ["--repair-cost", "1250000", "--planned-cost", "208333.333"];

    /// <summary>The output with its line breaks and padding reduced to single spaces.</summary>
    public string Prose => Spaces().Replace(Output, " ");

    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    public static Task<CliRun> Of(params string[] args) => WithInput("", args);

    public static async Task<CliRun> WithInput(string input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = await CommandRunner.RunAsync(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public CliRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Checks for exit code 2, no output, and one line of error that holds each of the parts.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.Empty(Output);
        string line = Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(parts, part => Assert.Contains(part, line));
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
