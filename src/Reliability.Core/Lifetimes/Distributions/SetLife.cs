namespace Reliability.Core.Lifetimes;

/// <summary>The life of a set of like parts that is renewed whole at its first failure: R(t)^size.</summary>
internal sealed class SetLife : SeriesLife
{
    private SetLife(LifeDistribution part, int size)
        : base(part.Family, [part], size)
    {
    }

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [];

    // The set fails far earlier than one part, and so needs nodes of its own.
    internal override IEnumerable<LifeDistribution> Parts => base.Parts.Append(this);

    public static LifeDistribution Of(LifeDistribution part, int size) => part switch
    {
        _ when size == 1 => part,
        WeibullLife or ExponentialLife when part is LocationScaleLife line =>
            WeibullLife.Form.Create(line.Location - (line.Spread * Math.Log(size)), line.Spread),
        _ => new SetLife(part, size),
    };

    public static int CheckedSize(int? setSize) => Require.InRange(setSize ?? 1, 1, 1_000_000, nameof(setSize));
}
