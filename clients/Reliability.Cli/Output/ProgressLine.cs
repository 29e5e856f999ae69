using System.Diagnostics;

namespace Reliability.Cli.Output;

/// <summary>One line that shows that long work goes on, and how far it is. Short work shows nothing.</summary>
internal sealed class ProgressLine(TextWriter error)
{
    private const int BarWidth = 30;

    private readonly Lock drawing = new();
    private long started;
    private double? share;
    private int drawnWidth;
    private bool isRunning;

    /// <summary>Draws the line from <paramref name="delay"/> on, until <see cref="Stop"/>.</summary>
    public async Task RunAsync(TimeSpan delay)
    {
        started = Stopwatch.GetTimestamp();
        isRunning = true;
        await Task.Delay(delay);
        while (Draw())
        {
            await Task.Delay(200);
        }
    }

    public void Report(long done, long total)
    {
        lock (drawing)
        {
            share = (double)done / total;
        }
    }

    /// <summary>Wipes the line for good, so that other text can follow.</summary>
    public void Stop()
    {
        lock (drawing)
        {
            if (drawnWidth > 0)
            {
                error.Write($"\r{new string(' ', drawnWidth)}\r");
            }

            (isRunning, drawnWidth) = (false, 0);
        }
    }

    private bool Draw()
    {
        lock (drawing)
        {
            if (isRunning)
            {
                double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
                string line = share is > 0 and <= 1 and { } done
                    ? $"{new string('█', (int)(done * BarWidth)).PadRight(BarWidth, '░')} {Math.Floor(done * 100),3}%, about {Duration(seconds * (1 - done) / done)} left"
                    : $"Working for {Duration(seconds)}. Ctrl-C stops it.";
                error.Write($"\r{line.PadRight(drawnWidth)}");
                drawnWidth = Math.Max(drawnWidth, line.Length);
            }

            return isRunning;
        }
    }

    private static string Duration(double seconds) => seconds < 120 ? $"{seconds:0} s" : seconds < 7200 ? $"{seconds / 60:0} min" : $"{seconds / 3600:0} h";
}
