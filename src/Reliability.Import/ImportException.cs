using Reliability.V1;

namespace Reliability.Import;

/// <summary>A fault in a file or a recipe. Its message is one line that names the place and the cause.</summary>
/// <param name="place">Null for a fault of the recipe alone.</param>
internal sealed class ImportException(string code, Place? place, string problem)
    : Exception(place is null ? problem : $"{place}: {problem}")
{
    /// <summary>The name in <see cref="InputLimits"/> of the limit that was passed, if that is the fault.</summary>
    public string? Limit { get; private init; }

    public static ImportException BadSetting(string problem) => new("BAD_SETTING", null, problem);

    public static ImportException IdleSetting(string problem) => new("SETTING_HAS_NO_USE", null, problem);

    public static ImportException OverLimit(string limit, Place place, string problem) =>
        new("FILE_OVER_LIMIT", place, problem) { Limit = limit };

    public Remark ToRemark() => Remarks.Of(code, Message, place);
}
