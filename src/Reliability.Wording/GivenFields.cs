using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Reliability.Wording;

/// <summary>Finds what a message sets, from the message itself, so that no field is missed.</summary>
internal static class GivenFields
{
    /// <summary>Each value with its path, through inner messages. A list or a map is one value.</summary>
    public static IEnumerable<(string Path, object Value)> Of(IMessage message, string prefix = "") =>
        from field in message.Descriptor.Fields.InFieldNumberOrder()
        where IsGiven(field, message)
        let value = field.Accessor.GetValue(message)
        from each in value is IMessage inner ? Of(inner, $"{prefix}{field.Name}.") : [(prefix + field.Name, value)]
        select each;

    /// <summary>The path of the first of them, or null. That of a column ends in its role.</summary>
    public static string? First(IMessage? message, string prefix) =>
        // Descriptors are slow to load, and most such messages are empty.
        message is null || message.CalculateSize() == 0 ? null : Of(message, prefix).FirstOrDefault() switch
        {
            (var path, IDictionary<string, string> columns) => $"{path}.{columns.Keys.First()}",
            var (path, _) => path,
        };

    public static bool IsGiven(FieldDescriptor field, IMessage message) => field.HasPresence
        ? field.Accessor.HasValue(message)
        : field.Accessor.GetValue(message) switch
        {
            ICollection items => items.Count > 0,
            string text => text.Length > 0,
            ByteString bytes => bytes.Length > 0,
            var number => Convert.ToDouble(number, null) != 0,
        };
}
