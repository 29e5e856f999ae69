using Reliability.V1;

namespace Reliability.Server.Files;

/// <summary>Passes on the progress of some work a few times a second. The work never waits for the reader.</summary>
internal static class ProgressRelay
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    public static async Task<T> RunAsync<T>(Func<Action<long, long>, Task<T>> work, Func<StudyProgress, Task> send)
    {
        StudyProgress? latest = null;
        var running = Task.Run(() => work((done, total) => latest = new() { Done = done, Total = total }));
        long sent = -1;
        try
        {
            while (await Task.WhenAny(running, Task.Delay(Pause)) != running)
            {
                if (latest is { } progress && progress.Done > sent)
                {
                    sent = progress.Done;
                    await send(progress);
                }
            }
        }
        finally
        {
            // A failed write ends the call, which cancels the work. It holds memory and a slot until it has stopped.
            await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await running;
    }
}
