namespace Reliability.Core.Numerics;

/// <summary>A function's value with its first two derivatives.</summary>
internal readonly record struct Jet(double Value, double First, double Second);
