using System.CommandLine;

namespace Reliability.Cli.Commands.Options;

/// <summary>An option that takes one of a few words.</summary>
internal static class Choice
{
    public static Option<string?> Create(string name, string description, params string[] words)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = string.Join('|', words) };
        option.CompletionSources.Add(words);
        option.CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var word = Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
            if (word is null)
            {
                result.AddError($"{name}: \"{text}\" is not one of {string.Join(", ", words)}.");
            }

            return word;
        };
        return option;
    }
}
