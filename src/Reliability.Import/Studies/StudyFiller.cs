using System.Globalization;
using Reliability.Import.Records;
using Reliability.Import.Sheets;
using Reliability.Import.Tables;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Import.Studies;

/// <summary>Fills a study that has no records with those of the files, once for each group or component.</summary>
internal static class StudyFiller
{
    public static Imported Of(AnalyzeRepairableRequest template, ImportedHistories file)
    {
        var studies = file.Groups.Select(group => new ImportedStudy(
            new() { Name = group.Name, Repairable = new(template) { Systems = { group.Systems } } }, group.Locate));
        return new([.. studies], file.Unit, [file.Account, .. file.OtherAccounts]) { Timelines = Timelines.Of(file) };
    }

    public static Imported Of(AnalyzeLifeRequest template, ImportedLives file, bool pools)
    {
        if (file.Components.All(component => component.Records.Count == 0))
        {
            throw new ImportException(
                "NO_LIVES", new(file.Source), $"no life can be measured. {LifeComponent.HowLivesRun}");
        }

        if (file.AreRepairTimes && GivenFields.First(template.Problem, "problem.") is { } idle)
        {
            throw ImportException.IdleSetting($"`{idle}` has no use with `repair_times`.");
        }

        if (file.RepairUnit is not null)
        {
            const string Notice = "The file also has repair times; `repair_times` fits them.";
            file.Account.Notices.Add(Remarks.Of("REPAIR_TIMES_FOUND", Notice, new(file.Source)));
        }

        Study Filled(string name, IEnumerable<LifeRecord> records, bool isInOrder) => new()
        {
            Name = name,
            Life = new(template)
            {
                Records = { records },
                InOrder = isInOrder,
                FitOnly = template.FitOnly || file.AreRepairTimes,
                Problem = file.AreRepairTimes ? null : template.Problem,
            },
        };

        var components = file.Components;
        foreach (var component in template.Forecast is null ? [] : components)
        {
            component.MarkService(pools);
        }

        var everyRecord = components.SelectMany(component => component.Records);
        var studies = pools
            ? [new(Filled("", everyRecord, components is [{ IsInOrder: true }]), path => LocatePooled(file, path))]
            : components.Select(
                each => new ImportedStudy(Filled(each.Name, each.Records, each.IsInOrder), each.Locate));
        return new([.. studies], file.Unit, [file.Account, .. file.OtherAccounts]) { Timelines = Timelines.Of(file) };
    }

    public static Imported Of(AnalyzeFailureModesRequest template, ImportedSheet<FailureMode> sheet)
    {
        var study = new Study { FailureModes = new(template) { FailureModes = { sheet.Rows } } };
        return new([new(study, sheet.Locate)], TimeUnit.Day, [sheet.Account]);
    }

    public static Imported Of(PlanSparesRequest template, ImportedSheet<MaintainedPart> sheet)
    {
        var study = new Study { Spares = new(template) { Parts = { sheet.Rows.Select(row => row.Part) } } };
        return new([new(study, sheet.Locate)], TimeUnit.Day, [sheet.Account]);
    }

    public static Imported Of(PlanMaintenanceRequest template, Sources sources)
    {
        var files = sources.Files;
        var log = files.Log is null ? null : new PlanLog(sources);
        var parts = files.Parts is null ? null : PartsSheet.Read(sources, withWork: true, template.StockOptions);
        var modes = files.Fmea is null ? null : FmeaSheet.Read(sources);
        var request = new PlanMaintenanceRequest(template)
        {
            Parts = { parts?.Rows ?? [] },
            FailureModes = { modes?.Rows ?? [] },
        };
        log?.Fill(request);
        FileAccount?[] accounts =
            [log?.Lives.Account, .. log?.Lives.OtherAccounts ?? [], parts?.Account, modes?.Account];
        Place? Locate(string field) => log?.Locate(field) ?? parts?.Locate(field) ?? modes?.Locate(field);
        return new(
            [new(new() { Plan = request }, Locate)],
            log?.Lives.Unit ?? TimeUnit.Day,
            [.. accounts.OfType<FileAccount>()])
        {
            Timelines = log is null ? [] : Timelines.Of(log.Lives),
        };
    }

    private static Place? LocatePooled(ImportedLives file, string path)
    {
        if (!FieldPath.TryTake(ref path, "records", int.MaxValue, out int index))
        {
            return null;
        }

        foreach (var component in file.Components.TakeWhile(_ => index >= 0))
        {
            if (index < component.Records.Count)
            {
                return component.Locate(string.Create(CultureInfo.InvariantCulture, $"records[{index}]"));
            }

            index -= component.Records.Count;
        }

        return new(file.Source);
    }
}
