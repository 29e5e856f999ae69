namespace Reliability.Core.Lifetimes;

/// <summary>The life of a part with several independent failure modes, each with a life of its own.</summary>
internal sealed class ModesLife(IReadOnlyList<string> names, LifeDistribution[] modes)
    : SeriesLife(LifeFamily.Modes, modes)
{
    public const int MostModes = 20;

    public IReadOnlyList<string> Names => names;

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [];

    /// <summary>The life if one mode were designed out; nothing when it is the only one.</summary>
    public ModesLife? Without(int mode) => names.Count == 1
        ? null
        : new([.. names.Where((_, index) => index != mode)], [.. Risks.Where((_, index) => index != mode)]);
}
