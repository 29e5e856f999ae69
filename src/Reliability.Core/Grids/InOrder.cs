using System.Buffers;
using System.Runtime.CompilerServices;

namespace Reliability.Core.Grids;

/// <summary>
/// Does a sweep's jobs side by side and gives their results in order. At most <paramref name="ahead"/> are done ahead
/// of the reader, so a slow reader slows the work and memory stays constant.
/// </summary>
internal sealed class InOrder(int ahead, TaskScheduler scheduler)
{
    /// <summary>Each job is lent a buffer, which its result may use until the next result is asked for.</summary>
    public async IAsyncEnumerable<TResult> RunAsync<TJob, TResult>(
        IEnumerable<TJob> jobs,
        int bufferBytes,
        Func<TJob, byte[], CancellationToken, TResult> compute,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var waiting = jobs.GetEnumerator();
        var begun = new Queue<(byte[] Buffer, Task<TResult> Result)>();
        void Begin(TJob job, byte[] buffer) => begun.Enqueue((buffer, Task.Factory.StartNew(
            () => compute(job, buffer, stop.Token), stop.Token, TaskCreationOptions.DenyChildAttach, scheduler)));

        try
        {
            while (begun.Count <= ahead && waiting.MoveNext())
            {
                Begin(waiting.Current, ArrayPool<byte>.Shared.Rent(bufferBytes));
            }

            while (begun.TryPeek(out var next))
            {
                var result = await next.Result.ConfigureAwait(false);
                cancellationToken.ThrowIfCancellationRequested();
                yield return result;
                begun.Dequeue();
                if (waiting.MoveNext())
                {
                    Begin(waiting.Current, next.Buffer);
                }
                else
                {
                    ArrayPool<byte>.Shared.Return(next.Buffer);
                }
            }
        }
        finally
        {
            // A buffer may go back to the pool only when nothing writes to it any more.
            await stop.CancelAsync().ConfigureAwait(false);
            foreach (var (buffer, result) in begun)
            {
                await ((Task)result).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                ArrayPool<byte>.Shared.Return(buffer);
            }
        }
    }
}
