using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.V1;

namespace Reliability.Import.Logs;

/// <summary>Adds the assets and the components that never failed, which no row of the log stands for.</summary>
internal sealed class Fleet(DatedLog log, Register? register)
{
    private readonly RecordTable records = log.Records;
    private readonly OrderedDictionary<string, Asset> assets = [];

    public void Complete(List<LoggedAsset> positions)
    {
        bool hasParts = records is { Group: not null, System: not null }
            && (records.ReadsLives || register is not null);
        if (records.Settings.Survivors is not null && !hasParts)
        {
            throw records.Table.Idle("`survivors` has no use without columns of systems and of components.");
        }

        if (!hasParts && register is null)
        {
            return;
        }

        var logged = Describe(positions);
        var groups = positions.Select(position => position.Group).Distinct().DefaultIfEmpty("").ToList();
        var present = positions.Select(position => (position.Group, position.Name)).ToHashSet();
        var has = Rule(logged);
        records.Table.CheckRecords((long)groups.Count * assets.Count);
        var added = new List<LoggedAsset>();
        foreach (string group in groups)
        {
            records.Table.Cancellation.ThrowIfCancellationRequested();
            added.AddRange(assets
                .Where(asset => (asset.Value.InService ?? log.InService) is not null
                    && !present.Contains((group, asset.Key)))
                .Where(asset => has(asset.Key, group))
                .Select(asset => new LoggedAsset(group, asset.Key, Mark.NoRow)));
        }

        positions.AddRange(added);
        foreach (var position in positions.Where(position => assets.ContainsKey(position.Name)))
        {
            var asset = assets[position.Name];
            position.InService ??= asset.InService;
            position.IsRetired |= position.End is null && asset.IsRetired;
            position.End ??= asset.End;
        }

        if (hasParts && added.Count > 0)
        {
            records.Table.Report.Notice("SURVIVORS_ASSUMED",
                $"Assets of one kind were taken to have the same components, so these ran with no failure: "
                + $"{Words.List(added, position => position.Label)}. If they were never fitted, "
                + "give `survivors` logged.");
        }
    }

    // Rows that `where` drops still show which assets there are, and what each has.
    private List<(string Name, string Group)> Describe(List<LoggedAsset> positions)
    {
        var table = records.Table;
        var types = records.Reading.Take(LogRoles.AssetType);
        var pairs = positions.Select(position => (position.Name, position.Group)).ToHashSet();
        var firstRows = positions.Where(position => position.FirstRow != Mark.NoRow)
            .Select(position => position.FirstRow);
        var dropped = Enumerable.Range(0, table.RowCount)
            .Where(row => records.KeepsSystem(row) && !records.KeepsPosition(row));
        foreach (int row in firstRows.Concat(dropped))
        {
            string name = records.SystemName(row)!;
            var dates = log.AssetDates;
            string? type = types is null ? null : table.Text(row, types);
            var asset = new Asset(dates.InService(row), dates.End(row), dates.EndsAreRetirements, type);

            // Dates that differ among an asset's rows are those of its parts.
            bool differs = assets.TryGetValue(name, out var known)
                && (known.InService, known.End) != (asset.InService, asset.End);
            assets[name] = differs ? new(null, null, false, known!.Type) : known ?? asset;
            _ = records.GroupName(row) is { } group && pairs.Add((name, group));
        }

        positions.ForEach(position => assets.TryAdd(position.Name, new(null, null, false, null)));
        if (register is not null)
        {
            var unlisted = assets.Where(
                asset => asset.Value.InService is null && !register.Assets.ContainsKey(asset.Key)).ToList();
            if (unlisted.Count > 0 && log.InService is null)
            {
                throw register.Lacks(unlisted.ConvertAll(asset => asset.Key));
            }

            foreach (var (name, asset) in register.Assets)
            {
                assets[name] = asset with { Type = asset.Type ?? assets.GetValueOrDefault(name)?.Type };
            }
        }

        return [.. pairs];
    }

    /// <summary>Whether an asset has a component.</summary>
    private Func<string, string, bool> Rule(List<(string Name, string Group)> logged)
    {
        if (records.Group is null || records.Settings.Survivors is Survivors.All or Survivors.Logged)
        {
            return (_, _) => records.Settings.Survivors != Survivors.Logged;
        }

        if (assets.Values.All(asset => asset.Type is { Length: > 0 }))
        {
            var ofTypes = logged.Select(pair => (assets[pair.Name].Type!.ToUpperInvariant(), pair.Group)).ToHashSet();
            return (name, group) => ofTypes.Contains((assets[name].Type!.ToUpperInvariant(), group));
        }

        var kinds = new Kinds(logged);
        var unplaced = assets.Keys.Where(name => !kinds.Knows(name)).ToList();
        if (unplaced.Count > 0 && kinds.Count > 1 && records.Settings.Survivors is null)
        {
            records.Table.Ask("WHICH_SURVIVORS", null,
                $"the assets are of {kinds.Count} kinds that share no component, and it is not known what "
                + $"{Words.QuotedList(unplaced)} have. A column of types would tell.",
                [
                    new("leave those assets out", recipe => recipe.Survivors = Survivors.Kinds),
                    new("every asset has every component", recipe => recipe.Survivors = Survivors.All),
                ]);
        }

        return (name, group) => kinds.Knows(name) ? kinds.Has(name, group) : kinds.Count == 1;
    }
}
