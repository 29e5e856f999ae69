using Microsoft.Extensions.Logging;

namespace Reliability.Server.Errors;

internal static partial class ErrorLog
{
    [LoggerMessage(Level = LogLevel.Error, Message = "A call met an unexpected error.")]
    public static partial void Unexpected(this ILogger logger, Exception exception);
}
