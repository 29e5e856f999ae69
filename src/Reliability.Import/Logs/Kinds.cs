namespace Reliability.Import.Logs;

/// <summary>Sorts assets into kinds: two that share a component are of one kind.</summary>
internal sealed class Kinds
{
    private readonly Dictionary<string, string> firstComponents = [];
    private readonly Dictionary<string, string> parents = [];

    public Kinds(IEnumerable<(string Asset, string Component)> pairs)
    {
        foreach (var (asset, component) in pairs)
        {
            parents.TryAdd(component, component);
            firstComponents.TryAdd(asset, component);
            parents[Root(component)] = Root(firstComponents[asset]);
        }

        Count = parents.Count(pair => pair.Key == pair.Value);
    }

    public int Count { get; }

    public bool Knows(string asset) => firstComponents.ContainsKey(asset);

    public bool Has(string asset, string component) => Root(firstComponents[asset]) == Root(component);

    private string Root(string component)
    {
        while (parents[component] != component)
        {
            component = parents[component] = parents[parents[component]];
        }

        return component;
    }
}
