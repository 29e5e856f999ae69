using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Reliability.Server.Http;

/// <summary>Where some JSON does not fit its message. Protobuf's parser says only that it does not.</summary>
/// <param name="Field">The path to the value. Null when the fault is in no one field.</param>
internal sealed record JsonFault(string? Field, string Problem)
{
    private const int LongestQuote = 100;

    public static bool IsOne(Exception error) =>
        error is InvalidProtocolBufferException or InvalidJsonException or InvalidOperationException;

    public static JsonFault Find(JsonElement json, MessageDescriptor type, Exception error)
    {
        try
        {
            return InMessage(json, type, null) ?? new(null, Cut(error.Message));
        }
        catch (InvalidOperationException)
        {
            return new(null, "The JSON has half of a surrogate pair in a name.");
        }
    }

    private static JsonFault? InMessage(JsonElement json, MessageDescriptor type, string? path)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            return new(path, path is null ? "The JSON must be an object." : "must be an object");
        }

        var fields = type.Fields.InFieldNumberOrder();
        foreach (var member in json.EnumerateObject())
        {
            var field = fields.FirstOrDefault(each => member.NameEquals(each.JsonName) || member.NameEquals(each.Name));
            string place = (path is null ? "" : $"{path}.") + (field?.Name ?? Cut(member.Name));
            var fault = field is null
                ? new(place, $"is none of the fields {string.Join(", ", fields.Select(each => each.JsonName))}")
                : InField(member.Value, field, place);
            if (fault is not null)
            {
                return fault;
            }
        }

        return null;
    }

    private static JsonFault? InField(JsonElement json, FieldDescriptor field, string path)
    {
        if (json.ValueKind == JsonValueKind.Null)
        {
            return null;
        }

        if (field.IsMap)
        {
            string values = Kind(field.MessageType.Fields[2]);
            return Parses(json.GetRawText(), field) ? null : new(path, $"must be an object, each value {values}");
        }

        return !field.IsRepeated ? InValue(json, field, path)
            : json.ValueKind != JsonValueKind.Array ? new(path, "must be an array")
            : json.EnumerateArray().Select((item, index) => InValue(item, field, $"{path}[{index}]"))
                .FirstOrDefault(fault => fault is not null);
    }

    private static JsonFault? InValue(JsonElement json, FieldDescriptor field, string path)
    {
        if (field.FieldType == FieldType.Message)
        {
            return InMessage(json, field.MessageType, path);
        }

        bool fits = (field.FieldType, json.ValueKind) is (FieldType.Double, JsonValueKind.Number)
            ? json.TryGetDouble(out double number) && double.IsFinite(number)
            : Parses(field.IsRepeated ? $"[{json.GetRawText()}]" : json.GetRawText(), field);
        return fits ? null : new(path, $"must be {Kind(field)}");
    }

    private static bool Parses(string value, FieldDescriptor field)
    {
        try
        {
            JsonParser.Default.Parse($"{{\"{field.Name}\":{value}}}", field.ContainingType);
            return true;
        }
        catch (Exception error) when (IsOne(error))
        {
            return false;
        }
    }

    private static string Kind(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Enum => $"one of {string.Join(", ", field.EnumType.Values.Select(value => value.Name))}",
        FieldType.Double or FieldType.Float => "a number",
        FieldType.Bool => "true or false",
        FieldType.String => "a string",
        FieldType.Bytes => "a string in base64",
        _ => "a whole number within its range",
    };

    private static string Cut(string text) => string.Concat(text.EnumerateRunes().Take(LongestQuote));
}
