using Reliability.Core.Rcm;

namespace Reliability.Core.Studies;

/// <summary>What the log, the parts list and the FMEA each hold on one component.</summary>
internal sealed class JoinedComponent(string name)
{
    // Two long lists that share few names would otherwise take minutes to compare.
    private const int MostComparisons = 50_000_000;

    public string Name => name;

    public MaintainedPart? Part { get; private set; }

    public ComponentHistory? History { get; private set; }

    /// <summary>By falling RPN.</summary>
    public List<RankedFailureMode> Modes { get; } = [];

    /// <summary>The lists that were given but lack this component.</summary>
    public List<Notice> Mismatches { get; } = [];

    public static IReadOnlyList<JoinedComponent> Join(
        IEnumerable<MaintainedPart> parts, IEnumerable<RankedFailureMode> modes, IEnumerable<ComponentHistory> histories, CancellationToken cancellationToken)
    {
        var byKey = new OrderedDictionary<string, JoinedComponent>();
        JoinedComponent Named(string name)
        {
            string key = Names.Key(name);
            return byKey.TryGetValue(key, out var known) ? known : byKey[key] = new(name);
        }

        foreach (var part in parts)
        {
            Named(part.Part.Component).Part = part;
        }

        foreach (var mode in modes)
        {
            Named(mode.Mode.Component).Modes.Add(mode);
        }

        foreach (var history in histories)
        {
            Named(history.Component).History = history;
        }

        JoinedComponent[] all = [.. byKey.Values];
        NoteAbsences(all, each => each.History is not null, "NOT_IN_LOG", "Not in the failure log, so no life is fitted.", cancellationToken);
        NoteAbsences(all, each => each.Part is not null, "NOT_IN_PARTS", "Not in the parts list, so it has no costs and no order quantity.", cancellationToken);
        NoteAbsences(all, each => each.Modes.Count > 0, "NOT_IN_FMEA", "Not in the FMEA, so it has no RPN, and safety is not considered.", cancellationToken);
        return all;
    }

    private static void NoteAbsences(JoinedComponent[] all, Func<JoinedComponent, bool> isListed, string code, string message, CancellationToken cancellationToken)
    {
        JoinedComponent[] listed = [.. all.Where(isListed)];
        var names = new NameSearch(listed.Select(each => each.Name));
        foreach (var (searched, absent) in all.Where(each => listed.Length > 0 && !isListed(each)).Index())
        {
            cancellationToken.ThrowIfCancellationRequested();

            // A name that stands beside this one in some list is likelier another part, so it must be much more alike.
            string? nearest = searched > MostComparisons / listed.Length ? null : names.Nearest(absent.Name, index => absent.SharesListWith(listed[index]) ? 0.7 : 0.3);
            absent.Mismatches.Add(new(code, nearest is null ? message : $"{message} The nearest name there is {Names.Quote(nearest)}."));
        }
    }

    private bool SharesListWith(JoinedComponent other) =>
        (Part, other.Part) is (not null, not null) || (History, other.History) is (not null, not null) || (Modes.Count > 0 && other.Modes.Count > 0);
}
