using System.Buffers;

namespace Reliability.Core.Processes;

/// <summary>Zeros from the shared pool. A mesh's arrays are large, and new ones would cost more than its sums.</summary>
internal readonly struct Scratch : IDisposable
{
    public Scratch(int length)
    {
        Cells = ArrayPool<double>.Shared.Rent(length);
        Array.Clear(Cells, 0, length);
    }

    /// <summary>It may be longer than was asked.</summary>
    public double[] Cells { get; }

    public void Dispose() => ArrayPool<double>.Shared.Return(Cells);
}
