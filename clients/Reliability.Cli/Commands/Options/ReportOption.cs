using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Reliability.Cli.Output;
using Reliability.Cli.Reports;

namespace Reliability.Cli.Commands.Options;

/// <summary>The option that asks for a page. Its path is checked with the command line, before any work is done.</summary>
internal sealed class ReportOption : Option<string?>
{
    public ReportOption()
        : base("--report")
    {
        Description = "Also write a page with charts, to read in a browser or to print.";
        HelpName = "FILE.html";
        Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && Fault(path) is { } fault)
            {
                result.AddError($"--report: \"{path}\" {fault}.");
            }
        });
    }

    /// <summary>Writes the page, if one was asked for.</summary>
    /// <param name="failures">Why any groups have no finding.</param>
    /// <returns>Its path, or null.</returns>
    public string? Write(ParseResult parsed, IReadOnlyList<Finding> findings, IReadOnlyList<string> reading, IReadOnlyList<string> failures)
    {
        if (parsed.GetValue(this) is not { } path)
        {
            return null;
        }

        var command = parsed.CommandResult;
        string[] files = [.. command.Children.SelectMany(child => child.Tokens).Select(token => token.Value).Where(value => IsInput(value, reading)).Select(value => Path.GetFileName(value)).Distinct()];
        byte[] page = Encoding.UTF8.GetBytes(HtmlReport.Of(findings, new(command.Command.Name, files, reading, Given(command), failures)));
        using var file = new AtomicFile(path, Name);
        file.Write(page);
        return path;
    }

    private static string? Fault(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm") ? "must end in .html"
        : Directory.Exists(path) ? "is a folder"
        : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "is in a folder that does not exist"
        : null;

    private static bool IsInput(string value, IReadOnlyList<string> reading) =>
        File.Exists(value) && reading.Any(line => line.Contains(Path.GetFileName(value), StringComparison.Ordinal));

    // A page gets passed on, so it tells nothing of the server, its key or the user's folders.
    private static TextTable Given(CommandResult command)
    {
        var connection = new Command("connection");
        new ServerOptions().AddTo(connection);
        HashSet<string> withheld = ["--report", "--json", "--out", "--verbose", .. connection.Options.Select(option => option.Name)];
        var given = command.Children.OfType<OptionResult>().Where(result => !result.Implicit && !withheld.Contains(result.Option.Name));
        return new(["Input", "Value", "Option"], [.. given.Select(result => new[] { result.Option.Description!.Split(". ")[0].TrimEnd('.'), ValueOf(result), result.Option.Name })]);
    }

    private static string ValueOf(OptionResult result) =>
        result.Option is Option<double?> && result.GetValueOrDefault<double?>() is { } number ? Figures.Given(number)
        : result.Tokens.Count == 0 ? "yes"
        : string.Join(", ", result.Tokens.Select(token => File.Exists(token.Value) ? Path.GetFileName(token.Value) : token.Value));
}
