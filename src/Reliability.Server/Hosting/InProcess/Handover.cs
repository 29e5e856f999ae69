using System.Threading.Channels;
using Grpc.Core;

namespace Reliability.Server.Hosting.InProcess;

/// <summary>
/// A stream whose messages pass by reference. A write ends only when the reader asks for the next message, since the
/// writer may then reuse the message's buffers.
/// </summary>
internal sealed class Handover<T>(CancellationToken call)
    : IAsyncStreamReader<T>, IServerStreamWriter<T>, IClientStreamWriter<T>
{
    private readonly Channel<(T Message, TaskCompletionSource Taken)> messages =
        Channel.CreateUnbounded<(T, TaskCompletionSource)>();

    private TaskCompletionSource? taken;
    private Exception? failure;

    public T Current { get; private set; } = default!;

    public WriteOptions? WriteOptions { get; set; }

    /// <summary>Whether a write ends at once, as a request's must: the server may refuse it and read no more.</summary>
    public bool Buffers { get; init; }

    public Task WriteAsync(T message) => WriteAsync(message, call);

    public Task WriteAsync(T message, CancellationToken cancellationToken)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        messages.Writer.TryWrite((message, done));
        return Buffers ? Task.CompletedTask : done.Task.WaitAsync(call);
    }

    public Task CompleteAsync()
    {
        End(null);
        return Task.CompletedTask;
    }

    /// <param name="error">What the reader meets after the last message, if anything.</param>
    public void End(Exception? error)
    {
        failure = error;
        messages.Writer.TryComplete();
    }

    public async Task<bool> MoveNext(CancellationToken cancellationToken)
    {
        taken?.TrySetResult();
        if (!await messages.Reader.WaitToReadAsync(cancellationToken) || !messages.Reader.TryRead(out var next))
        {
            return failure is null ? false : throw failure;
        }

        (Current, taken) = next;
        return true;
    }
}
