namespace Reliability.Core;

/// <summary>Something that the reader of an answer should know: a stable UPPER_SNAKE_CASE code and a sentence.</summary>
public sealed record Notice(string Code, string Message);

/// <summary>Why a valid question has no answer: a stable UPPER_SNAKE_CASE code and a sentence.</summary>
public sealed record NoAnswer(string Code, string Message);
