namespace Reliability.Core.Numerics.Vectors;

/// <summary>
/// A vector of doubles of any width, so that a kernel is written once. The base library's own such interface is internal.
/// A mask has all bits of a lane set, or none. Shifts and <see cref="AddBits"/> treat each lane as a 64-bit integer.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>Whether any lane of this mask is set.</summary>
    bool Any { get; }

    static abstract implicit operator T(double scalar);

    static abstract T operator +(T x, T y);

    static abstract T operator -(T x, T y);

    static abstract T operator *(T x, T y);

    static abstract T operator /(T x, T y);

    static abstract T operator &(T x, T y);

    static abstract T operator |(T x, T y);

    static abstract T operator <<(T x, int bits);

    static abstract T operator >>>(T x, int bits);

    static abstract T AddBits(T x, long bits);

    static abstract T Load(ref readonly double source, nint offset);

    static abstract T MultiplyAdd(T x, T y, T addend);

    static abstract T Min(T x, T y);

    static abstract T Max(T x, T y);

    /// <summary>The mask of the lanes in which x &gt; y.</summary>
    static abstract T Above(T x, T y);

    static abstract T Select(T mask, T chosen, T otherwise);

    void Store(ref double destination, nint offset);
}
