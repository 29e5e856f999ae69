using System.CommandLine;
using Reliability.Cli.Output;
using Reliability.Wording;

namespace Reliability.Cli.Commands;

/// <summary>Gives an installed tool the files that its help and the manual use.</summary>
internal sealed class ExamplesCommand : CliCommand
{
    private const string Prefix = "examples/";

    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "Where to put them. A file that is already there is kept. Default: examples.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ExamplesCommand()
        : base("examples", "Write the example files that the manual uses into a folder.", "my-folder") => Add(folder);

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string target = parsed.GetValue(folder) ?? "examples";
        if (string.IsNullOrWhiteSpace(target) || File.Exists(target))
        {
            throw new BadInputException($"{folder.Name}: \"{target}\" is not the name of a folder.");
        }

        Directory.CreateDirectory(target);
        var tool = typeof(ExamplesCommand).Assembly;
        var (written, kept) = (0, 0);
        foreach (string name in tool.GetManifestResourceNames().Where(IsExample))
        {
            string path = Path.Combine(target, name[Prefix.Length..]);
            if (Path.Exists(path))
            {
                kept++;
                continue;
            }

            using var content = new MemoryStream();
            await tool.GetManifestResourceStream(name)!.CopyToAsync(content, cancellation);
            using var file = new AtomicFile(path, folder.Name);
            file.Write(content.ToArray());
            written++;
        }

        string others = kept > 0 ? $" Kept the {Figures.Count(kept, "file")} already there." : "";
        terminal.Tell($"Wrote {Figures.Count(written, "file")} into the folder \"{target}\".{others}");
        return 0;
    }

    private static bool IsExample(string resource) => resource.StartsWith(Prefix, StringComparison.Ordinal);
}
