namespace Reliability.Benchmarks;

/// <summary>A measurement that can be run by name. It prints its figures through <see cref="Results"/>.</summary>
internal abstract class Benchmark
{
    public abstract string Name { get; }

    /// <summary>A line for the list of benchmarks; null for a helper process that another benchmark starts.</summary>
    public abstract string? Description { get; }

    /// <summary>Whether it is part of the run of all speed and memory benchmarks.</summary>
    public virtual bool MeasuresSpeed => Description is not null;

    public abstract Task RunAsync(string[] arguments);
}
