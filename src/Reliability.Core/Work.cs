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
    private const int LeastItemsToShare = 200;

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

    /// <summary>The results of small parts, in order. With few parts, starting threads would take longer.</summary>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items, Func<TItem, TResult> part, CancellationToken cancellation)
    {
        var results = new TResult[items.Count];
        Each(items.Count, items.Count, index => results[index] = part(items[index]), cancellation);
        return results;
    }

    /// <summary>Does independent parts of some work on so many items: side by side, unless the items are few.</summary>
    public static void Together(int items, CancellationToken cancellation, params Action[] parts) =>
        Each(items, parts.Length, index => parts[index](), cancellation);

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

    private static void Each(int items, int count, Action<int> part, CancellationToken cancellation)
    {
        if (items >= LeastItemsToShare)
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
