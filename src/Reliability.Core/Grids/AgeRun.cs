namespace Reliability.Core.Grids;

/// <summary>Neighbouring ages, by their indices in the whole grid.</summary>
internal readonly record struct AgeRun(long First, long Count)
{
    public long End => First + Count;

    /// <summary>Runs of the given length, and one of what is left.</summary>
    public IEnumerable<AgeRun> Split(long length)
    {
        for (long first = First; first < End; first += length)
        {
            yield return new(first, Math.Min(length, End - first));
        }
    }
}
