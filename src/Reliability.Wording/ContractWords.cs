using System.Text.Json;

namespace Reliability.Wording;

/// <summary>The words for the values of the contract's enums, such as "log-logistic" and "day-first".</summary>
internal static class ContractWords
{
    public static string Of(Enum value) => Word(value.ToString());

    /// <summary>The word of every value but the unspecified one.</summary>
    public static string[] All<TEnum>()
        where TEnum : struct, Enum => Array.ConvertAll(Enum.GetNames<TEnum>()[1..], Word);

    /// <summary>The unspecified value for null, and for any word that names no other, such as "auto".</summary>
    public static TEnum Parse<TEnum>(string? word)
        where TEnum : struct, Enum => Enum.TryParse(word?.Replace("-", ""), true, out TEnum value) ? value : default;

    private static string Word(string name) => char.IsAsciiDigit(name[^1])
        ? $"{Word(name[..^1])}-{name[^1]}"
        : JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
