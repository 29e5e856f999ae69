using System.CommandLine;
using System.Text;
using Google.Protobuf;
using Reliability.Cli.Output;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The options that keep a settled reading in a file, for the next export of the same form.</summary>
internal sealed class RecipeOptions : OptionGroup
{
    private const int LargestFile = 1 << 22;
    private static readonly JsonParser Lenient = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));
    private static readonly JsonFormatter Formatter =
        new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true).WithIndentation());

    private readonly Option<string?> load;
    private readonly Option<string?> save;

    public RecipeOptions()
    {
        load = Text(
            "--recipe",
            "Reads the files as a saved recipe says. Other options override it, or add to its lists.",
            "FILE");
        save = Text("--save-recipe", "Saves how the files were read, for the next export.", "FILE");
    }

    protected override string Topic => "Reading the records";

    /// <summary>The saved recipe, if there is one, under the settings that the options gave.</summary>
    /// <param name="inputs">The files that a saved recipe must not overwrite.</param>
    public Recipe Apply(ParseResult parsed, Recipe given, IEnumerable<string?> inputs)
    {
        if (parsed.GetValue(save) is { } target)
        {
            AtomicFile.RefuseInput(target, save.Name, inputs);
        }

        if (parsed.GetValue(load) is not { } path)
        {
            return given;
        }

        var recipe = Load(path);
        if (given.HasObservedTo)
        {
            recipe.ClearLastDate();
        }

        recipe.MergeFrom(given);
        return recipe;
    }

    public void Save(Invocation run, Recipe settled)
    {
        if (run.Parsed.GetValue(save) is { } path)
        {
            using var file = new AtomicFile(path, save.Name);
            file.Write(Encoding.UTF8.GetBytes(Formatter.Format(settled) + "\n"));
            run.Terminal.Tell($"Wrote {path}.");
        }
    }

    private Recipe Load(string path)
    {
        var content = LocalFile.Read(path, () => Stream.Null, default)!.Content;
        string text = content.Length <= LargestFile ? content.ToStringUtf8().TrimStart('\uFEFF') : "";
        try
        {
            // The server says so if the version is a later one, whose fields are not known here.
            var recipe = Lenient.Parse<Recipe>(text);
            return !recipe.HasVersion ? throw new BadInputException($"{load.Name}: {path} has no version.")
                : recipe.Version > 1 ? recipe
                : JsonParser.Default.Parse<Recipe>(text);
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException)
        {
            throw new BadInputException($"{load.Name}: {path} is not a recipe. {error.Message}");
        }
    }
}
