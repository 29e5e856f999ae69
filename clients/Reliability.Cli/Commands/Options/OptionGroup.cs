using System.CommandLine;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>Options that fill a part of a request. Each knows its field, so that the server's refusal can name the option.</summary>
internal class OptionGroup
{
    private readonly List<(Option Option, string[] Fields)> options = [];
    private readonly List<OptionGroup> groups = [];

    /// <summary>Its own options, and then those of the groups in it.</summary>
    private IEnumerable<(Option Option, string[] Fields)> All => options.Concat(groups.SelectMany(group => group.All));

    /// <summary>Its heading in the help. Null for that of the group that it is in.</summary>
    protected virtual string? Topic => null;

    public void AddTo(Command command) => AddTo(command, null);

    public TGroup Include<TGroup>(TGroup group)
        where TGroup : OptionGroup
    {
        groups.Add(group);
        return group;
    }

    /// <summary>The group of a kind within this one, if there is one.</summary>
    public TGroup? Find<TGroup>() => groups.OfType<TGroup>().FirstOrDefault();

    /// <summary>The option behind a field of the request, known by the end of the field's path.</summary>
    public virtual string? Locate(string fieldPath)
    {
        string path = "." + (fieldPath.EndsWith(']') ? fieldPath[..fieldPath.LastIndexOf('[')] : fieldPath);

        // A column's role may have the name of another setting.
        bool Fits(string field) => path.EndsWith("." + field, StringComparison.Ordinal)
            && path.Contains(".columns.") == field.Contains(".columns.");
        return options.Find(each => each.Fields.Any(Fits)).Option?.Name
            ?? groups.Select(group => group.Locate(fieldPath)).FirstOrDefault(name => name is not null);
    }

    /// <summary>A sentence of the server's, with options in place of the settings that it names.</summary>
    public string Spell(string sentence) => SettingMarks.Spell(sentence, Locate);

    /// <summary>The option of each field.</summary>
    public Dictionary<string, string> Spellings()
    {
        var names = new Dictionary<string, string>();
        foreach (var (option, fields) in All)
        {
            Array.ForEach(fields, field => names.TryAdd(field, option.Name));
        }

        return names;
    }

    /// <summary>The name of the first of these options that the user gave, if any.</summary>
    public string? FirstGiven(ParseResult parsed) =>
        All.FirstOrDefault(each => parsed.GetResult(each.Option) is { Implicit: false }).Option?.Name;

    public TOption Add<TOption>(TOption option, params string[] fields)
        where TOption : Option
    {
        options.Add((option, fields));
        return option;
    }

    public Option<double?> Number(string name, string description, params string[] fields) => Add(NumberOption.Create(name, description), fields);

    public Option<string?> Text(string name, string description, string helpName, params string[] fields) =>
        Add(new Option<string?>(name) { Description = description, HelpName = helpName }, fields);

    public Option<string[]> List(string name, string description, string helpName, params string[] fields) =>
        Add(
            new Option<string[]>(name) { Description = $"{description} Can be repeated.", HelpName = helpName },
            fields);

    public Option<bool> Flag(string name, string description, params string[] fields) =>
        Add(new Option<bool>(name) { Description = description }, fields);

    /// <summary>An option whose words are the values of one of the contract's enums.</summary>
    public Option<string?> OneOf<TEnum>(string name, string description, params string[] fields)
        where TEnum : struct, Enum => Add(Choice.Create(name, description, ContractWords.All<TEnum>()), fields);

    public Option<int?> Whole(string name, string description, params string[] fields) => Add(
        new Option<int?>(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                bool whole = int.TryParse(result.Tokens[0].Value, System.Globalization.NumberStyles.Integer, null, out int value);
                if (!whole)
                {
                    result.AddError($"{name}: \"{result.Tokens[0].Value}\" is not a whole number within ±2,147,483,647, written without separators.");
                }

                return whole ? value : null;
            },
        },
        fields);

    private void AddTo(Command command, string? outerTopic)
    {
        options.ForEach(each => HelpTopics.Add(command, each.Option, Topic ?? outerTopic));
        groups.ForEach(group => group.AddTo(command, Topic ?? outerTopic));
    }
}
