namespace Reliability.Server.Hosting;

/// <summary>The server will not start with the settings that it was given. The message says which, and why.</summary>
public sealed class ServerSettingsException(string message) : Exception(message);
