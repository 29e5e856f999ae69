using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Reliability.Cli.Output;

/// <summary>Notices a closed pipe. .NET's console stream hides it, so that a sweep into <c>head</c> would run to its end.</summary>
internal static class StandardOutput
{
    private const int WindowsOutput = -11;
    private const short ErrorOrHangUp = 0x8 | 0x10;

    public static Stream Open() => (OperatingSystem.IsWindows() && Console.IsOutputRedirected ? WindowsPipe() : null) ?? Console.OpenStandardOutput();

    /// <summary>Asks the system, on Unix. On Windows a write fails instead, as <see cref="IsBrokenPipe"/> tells.</summary>
    public static bool IsClosed()
    {
        var output = new PollRequest { Descriptor = 1, Events = 0x4 };
        return !OperatingSystem.IsWindows() && Poll(ref output, 1, 0) > 0 && (output.Answer & ErrorOrHangUp) != 0;
    }

    /// <summary>Whether it is ERROR_BROKEN_PIPE or ERROR_NO_DATA.</summary>
    public static bool IsBrokenPipe(Exception exception) => exception is IOException && (uint)exception.HResult is 0x8007006D or 0x800700E8;

    private static FileStream? WindowsPipe() =>
        new FileStream(new SafeFileHandle(GetStdHandle(WindowsOutput), ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe ? pipe : null;

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Answer;
    }
}
