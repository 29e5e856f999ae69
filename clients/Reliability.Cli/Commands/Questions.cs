using System.Collections;
using System.Globalization;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands;

/// <summary>Puts the questions of a reading to the user, each answer as the options that give it.</summary>
internal sealed class Questions(OptionGroup options, Terminal terminal)
{
    /// <summary>Sends a request until no question is open. A person at a terminal answers them there.</summary>
    /// <param name="recipe">The request's recipe, which takes the answers.</param>
    /// <exception cref="BadInputException">Some are open, and nobody answers.</exception>
    public async Task<T> SettleAsync<T>(Recipe recipe, Func<Task<T>> send, Func<T, IReadOnlyList<Question>> questionsOf)
    {
        List<string> answers = [];
        var response = await send().ExplainAsync(options);
        while (questionsOf(response) is [var first, ..] open)
        {
            // An answer may settle the next question too, so the file is read again after each.
            var choice = Ask(first) ?? throw new BadInputException(Line(first))
            {
                Lines = [.. open.Select(Line)],
            };
            recipe.MergeFrom(choice.Settings);
            answers.Add(Spell(choice));
            response = await send().ExplainAsync(options);
        }

        if (answers.Count > 0)
        {
            terminal.Tell($"To give these answers next time, add {string.Join(' ', answers)}");
        }

        return response;
    }

    /// <summary>The question with its samples and answers, on one line.</summary>
    public string Line(Question question)
    {
        var choices = question.Choices.Select(choice => $"{Spell(choice)} ({choice.Meaning})").ToList();
        string others = choices.Count > 1 ? $" Otherwise: {string.Join("; or ", choices.Skip(1))}." : "";
        return $"{Problem(question)} {(choices.Count > 1 ? "Likeliest:" : "To go on, add")} {choices[0]}.{others}";
    }

    private static string Quoted(string value) =>
        value.Length > 0 && value.All(each => char.IsLetterOrDigit(each) || "=_-.:/".Contains(each)) ? value
        : OperatingSystem.IsWindows() ? $"\"{value.Replace("\"", "\\\"", StringComparison.Ordinal)}\""
        : $"'{value.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string Written(object value) =>
        value is Enum word ? ContractWords.Of(word) : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private string Problem(Question question) => options.Spell(question.Remark.Message)
        + (question.Samples.Count > 0 ? $" Values: \"{string.Join("\", \"", question.Samples)}\"." : "");

    private QuestionChoice? Ask(Question question)
    {
        if (terminal.ReadAnswer is null)
        {
            return null;
        }

        terminal.Tell(Problem(question));
        for (int i = 0; i < question.Choices.Count; i++)
        {
            terminal.Tell($"  {i + 1}. {question.Choices[i].Meaning}: {Spell(question.Choices[i])}");
        }

        while (true)
        {
            terminal.Error.Write($"Answer with a number from 1 to {question.Choices.Count}, or q to stop: ");
            string? answer = terminal.ReadAnswer()?.Trim();
            if (answer is null or "q")
            {
                return null;
            }

            if (int.TryParse(answer, out int number) && number >= 1 && number <= question.Choices.Count)
            {
                return question.Choices[number - 1];
            }
        }
    }

    // The last date of a log goes with its end, and has no option.
    private string Spell(QuestionChoice choice) => string.Join(' ', GivenFields.Of(choice.Settings)
        .Where(each => each.Path != "last_date")
        .SelectMany(each => Arguments(each.Path, each.Value)));

    private IEnumerable<string> Arguments(string path, object value) => value switch
    {
        IDictionary map => map.Keys.Cast<string>().Select(key => Pair(path, key, Written(map[key]!))),
        IList list => list.Cast<object>().SelectMany(item => Arguments(path, item)),
        true => [options.Locate(path)!],
        _ => [$"{options.Locate(path)} {Quoted(Written(value))}"],
    };

    private string Pair(string path, string key, string value)
    {
        string? own = path.EndsWith(".columns", StringComparison.Ordinal) ? options.Locate($"{path}.{key}") : null;
        return own is null || own.Contains('=')
            ? $"{options.Locate(path)} {Quoted($"{key}={value}")}"
            : $"{own} {Quoted(value)}";
    }
}
