using Microsoft.Extensions.Configuration;

namespace Reliability.Server.Http;

internal static class ListSettings
{
    /// <summary>The items of a setting, between semicolons or commas.</summary>
    public static string[] List(this IConfiguration settings, string key) =>
        settings[key]?.Split([';', ','], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
