using System.Globalization;

namespace Reliability.Import;

/// <summary>Takes apart the path by which the server names a field, such as systems[2].failure_ages[5].</summary>
internal static class FieldPath
{
    /// <summary>Whether the path begins with the field, and if so its index (-1 for none) and the rest of the path.</summary>
    public static bool TryTake(ref string path, string field, int count, out int index)
    {
        index = -1;
        var parts = path.Split('.', 2);
        if (parts[0] != field && !(parts[0].StartsWith($"{field}[", StringComparison.Ordinal) && parts[0].EndsWith(']')
            && int.TryParse(parts[0].AsSpan()[(field.Length + 1)..^1], NumberStyles.None, CultureInfo.InvariantCulture, out index) && index < count))
        {
            return false;
        }

        path = parts.Length > 1 ? parts[1] : "";
        return true;
    }
}
