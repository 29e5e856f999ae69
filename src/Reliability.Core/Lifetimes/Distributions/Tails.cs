namespace Reliability.Core.Lifetimes;

/// <summary>The share failed at a point, its logarithm, and the logarithm of the share that survives.</summary>
internal readonly record struct Tails(double Failed, double LogFailed, double LogSurviving);
