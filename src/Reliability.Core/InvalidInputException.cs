namespace Reliability.Core;

/// <summary>An input that breaks a rule: where it is, and what is allowed.</summary>
public sealed class InvalidInputException(string field, string problem) : ArgumentException($"{field}: {problem}")
{
    /// <summary>The path of the input, such as <c>systems[2].failureAges[0]</c>.</summary>
    public string Field { get; } = field;

    /// <summary>What is wrong, as a clause that reads after the field's name: "must be above 0, but is -3".</summary>
    public string Problem { get; } = problem;

    /// <summary>The same error, seen from the object that holds the input under the name <paramref name="parent"/>.</summary>
    public InvalidInputException Within(string parent) => new(Field.Length == 0 ? parent : $"{parent}.{Field}", Problem);
}
