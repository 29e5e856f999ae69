using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Import;

internal static class Remarks
{
    /// <summary>A remark that lists the settings which its message names.</summary>
    public static Remark Of(string code, string message, Place? place) =>
        new() { Code = code, Message = message, Place = place?.ToMessage(), Settings = { SettingMarks.In(message) } };
}
