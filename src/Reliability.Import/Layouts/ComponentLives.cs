using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>A life, and the table's row that it came from.</summary>
internal readonly record struct LifeRow(LifeRecord Record, int Row, bool IsPlanned = false)
{
    /// <summary>In a dated log or a table of systems' ages, the asset on which it was lived.</summary>
    public string? Asset { get; init; }

    /// <summary>In a table of lives, what its row calls the part or its system.</summary>
    public string? Label { get; init; }

    /// <summary>For a suspension, whether the part has left service.</summary>
    public bool IsTakenOut { get; init; } = IsPlanned;
}

/// <summary>One place where a component is fitted, and when its present part went in.</summary>
internal sealed record Installation(string System, DateTime LastReplacement);

/// <summary>What the file says of one component, in any layout.</summary>
internal sealed class ComponentLives(string name)
{
    public string Name => name;

    public List<LifeRow> Lives { get; } = [];

    public List<Mark> Repairs { get; } = [];

    public List<Installation> Installations { get; } = [];

    public bool IsInOrder { get; set; }

    public DateTime? ObservedTo { get; set; }

    public static ComponentLives In(OrderedDictionary<string, ComponentLives> components, string name)
    {
        if (!components.TryGetValue(name, out var component))
        {
            components.Add(name, component = new ComponentLives(name));
        }

        return component;
    }
}
