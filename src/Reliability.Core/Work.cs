using System.Runtime.ExceptionServices;

namespace Reliability.Core;

/// <summary>
/// The account of a computation whose size shows only as it goes. Each part declares its steps before it starts, so
/// that a server can refuse it. A step is about one term of a likelihood at one point of a search.
/// </summary>
/// <param name="admit">Told of all the steps so far. It throws to refuse them.</param>
/// <param name="report">Told of the parts done and of all parts, from any thread.</param>
internal sealed class Work(Action<long>? admit, Action<long, long>? report, CancellationToken cancellation)
{
    // Smaller work is over before other threads could start on it.
    private const int LeastSizeToShare = 200;

    private long spent;

    public static Work Unlimited => new(null, null, default);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Told of the bytes that a part is about to take. It throws to refuse them.</summary>
    public Action<double>? Reserve { get; init; }

    public void Spend(double steps)
    {
        cancellation.ThrowIfCancellationRequested();
        admit?.Invoke(Interlocked.Add(ref spent, (long)Math.Min(steps, 1e17)));
    }

    public void Report(long done, long total) => report?.Invoke(done, total);

    /// <summary>For one part whose steps were declared beforehand. Any that it takes beyond them are added.</summary>
    public Work Prepaid(double steps)
    {
        void AddExcess(long total)
        {
            if (total > steps)
            {
                Spend(total - steps);
                steps = total;
            }
        }

        return new(AddExcess, null, cancellation) { Reserve = Reserve };
    }

    /// <summary>The results of independent parts, in order: side by side, unless the work is small.</summary>
    /// <param name="size">The systems or the like that the work covers; by default the items.</param>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items, Func<TItem, TResult> part, CancellationToken cancellation, int? size = null)
    {
        var results = new TResult[items.Count];
        Each(size ?? items.Count, items.Count, index => results[index] = part(items[index]), cancellation);
        return results;
    }

    /// <summary>As <see cref="Map"/>, for parts that are not alike.</summary>
    public static void Together(int size, CancellationToken cancellation, params Action[] parts) =>
        Each(size, parts.Length, index => parts[index](), cancellation);

    /// <summary>Does some parts on all cores. A fault comes out as it would from a plain loop.</summary>
    public void InParallel(int count, Action<int> part)
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        try
        {
            Parallel.For(0, count, options, part);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }

    private static void Each(int size, int count, Action<int> part, CancellationToken cancellation)
    {
        if (size >= LeastSizeToShare && count > 1)
        {
            new Work(null, null, cancellation).InParallel(count, part);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            part(index);
        }
    }
}
