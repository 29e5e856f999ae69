using Reliability.V1;

namespace Reliability.Import;

/// <summary>An answer to a question, as the change that it makes to a recipe.</summary>
/// <param name="Meaning">A clause, such as "it names the systems".</param>
internal sealed record Choice(string Meaning, Action<Recipe> Set);

/// <summary>A doubt that changes the records, with its possible answers, the likeliest first.</summary>
internal sealed record Doubt(string Code, Place Place, string Problem, IReadOnlyList<Choice> Choices)
{
    private const int MostSamples = 8;
    private const int LongestSample = 200;

    public IReadOnlyList<string> Samples { get; init; } = [];

    public Question ToMessage() => new()
    {
        Remark = Remarks.Of(Code, $"{Place}: {Problem}", Place),
        Samples = { Samples.Take(MostSamples).Select(sample => sample[..Math.Min(sample.Length, LongestSample)]) },
        Choices = { Choices.Select(ToMessage) },
    };

    private static QuestionChoice ToMessage(Choice choice)
    {
        var settings = new Recipe();
        choice.Set(settings);
        return new() { Meaning = choice.Meaning, Settings = settings };
    }
}

/// <summary>Ends a reading that has doubts, since no answer may rest on a guess.</summary>
internal sealed class OpenQuestionsException(IReadOnlyList<Doubt> doubts) : Exception(doubts[0].Problem)
{
    public IEnumerable<Question> Questions => doubts.Select(doubt => doubt.ToMessage());
}
