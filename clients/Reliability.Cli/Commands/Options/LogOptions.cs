using System.CommandLine;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>The options that say how to read a log of failures.</summary>
internal sealed class LogOptions : OptionGroup
{
    private readonly TableOptions table;
    private readonly Option<TimeUnit?> unit;
    private readonly Option<string[]> where;
    private readonly Option<string[]> only;
    private readonly Option<string?> inService;
    private readonly Option<string?> from;
    private readonly Option<string?> to;
    private readonly Option<double?> hoursPerDay;
    private readonly Option<bool> keepDuplicates;
    private readonly Option<string?> layout;
    private readonly Option<string?> times;
    private readonly Option<string[]>? ends;
    private readonly Option<bool>? repairTimes;
    private readonly Option<TimeUnit?>? repairUnit;
    private readonly Option<string?>? order;
    private readonly Option<double?>? usePerYear;
    private readonly Option<string[]> events;
    private readonly Option<string[]>? factors;
    private readonly Option<string?> survivors;
    private readonly Option<string?>? firstParts;
    private readonly Option<string?> alikeNames;
    private readonly Option<string[]> missing;
    private readonly Option<double?> sameFailureDays;
    private readonly Option<string?> watchedFrom;
    private readonly Option<string?> counts;
    private readonly Option<string?> registerFile;
    private readonly Option<string?> replacementsFile;
    private readonly TableOptions register;
    private readonly TableOptions replacements;

    public LogOptions(LogUse use)
    {
        if (use.HasFlag(LogUse.Histories))
        {
            const string Ends = "The age at which observation ended: of the system named, or of all that have no end.";
            ends = List("--end", Ends, "[SYSTEM=]AGE", "ends");
        }

        if (use.HasFlag(LogUse.Lives))
        {
            repairTimes = Flag(
                "--repair-times", "Takes the file's repair times in place of its lives.", "repair_times");
        }

        if (use == LogUse.Plan)
        {
            const string Use = "What a part runs in a year, in the unit of the lives. Default: a calendar year.";
            usePerYear = Number("--use-per-year", Use, "use_per_year");
        }

        if (use != LogUse.Histories)
        {
            const string RepairUnit = "The unit of repair times. Default: the unit in their header.";
            repairUnit = Add(TimeUnitOption.Create(RepairUnit, "--repair-unit"), "repair_unit");
            const string Order = "Whether a table lists lives in the order they happened. "
                + "Default: it does, unless they are sorted, grouped or censored.";
            order = OneOf<LifeOrder>("--order", Order, "order");
            const string First = "Whether the parts running at --observed-from are as old as their assets, "
                + "if no earlier row dates them. Default: they are, unless the log speaks against it.";
            firstParts = OneOf<FirstPartAges>("--first-parts", First, "first_parts");
        }

        const string Unit = "The unit of ages: hours, days, cycles and so on. "
            + "Default: the unit in the file's header, else hours; days for a dated log.";
        unit = Add(TimeUnitOption.Create(Unit), "time_unit");
        const string Where = "Counts only rows with this value, ignoring case; != leaves them out, "
            + "and <, <=, > and >= compare numbers or dates. "
            + "Assets left with no row still count as exposure.";
        where = List("--where", Where, "COLUMN=VALUE", "where");
        only = List("--only", "As --where, but assets left with no row are left out.", "COLUMN=VALUE", "only");
        const string InService = "The date or year of age zero in a dated log, or the column that holds it. "
            + "Default: each system's first record.";
        inService = Text("--in-service", InService, "DATE|COLUMN", "in_service");
        from = Text("--observed-from", "The date from which the log is complete.", "DATE", "observed_from");
        const string To = "The date until which the log is complete. "
            + "Default: each system's last failure; for lives on several assets, the log's last date.";
        to = Text("--observed-to", To, "DATE", "observed_to");
        const string Missing = "A time for which the log has no records, as 2020-07-01..2021-07-01, or none.";
        missing = List("--missing", Missing, "FROM..TO", "missing");
        const string Watched = "From when a table of systems' ages is complete. Default: new.";
        watchedFrom = OneOf<WatchedFrom>("--watched-from", Watched, "watched_from");
        const string Same = "Takes a failure within so many days of the one before for the same one.";
        sameFailureDays = Number("--same-failure-days", Same, "same_failure_days");
        const string Hours = "Operating hours a day, to turn a log's dates into operating hours.";
        hoursPerDay = Number("--hours-per-day", Hours, "hours_per_day");
        const string Duplicates = "Counts a log's rows for one asset at one instant as separate failures.";
        keepDuplicates = Flag("--keep-duplicates", Duplicates, "keep_duplicates");
        const string Layout = "A row for each event, or a column for each system or component. Default: detected.";
        layout = OneOf<RecordLayout>("--layout", Layout, "layout");
        const string Times = "Whether times count from new, or from the previous failure. Default: from the header.";
        times = OneOf<TimeOrigin>("--times", Times, "times");
        const string Events = "What a word in the column of events means: failure, replacement, overhaul, start, "
            + "end (or suspension) or ignore. An empty word is an empty cell, and * is every unknown word.";
        events = List("--event", Events, "WORD=MEANING", "events");
        const string Factors = "A column, such as the load or the supplier, whose effect on failures is estimated.";
        factors = use == LogUse.Plan ? null : List("--factor", Factors, "COLUMN", "factors");
        const string Fitted = "Which assets have a component that never failed on them. Default: those of its kind.";
        survivors = OneOf<Survivors>("--survivors", Fitted, "survivors");
        const string Alike =
            "Whether names such as P-106 and P106 are one. Default: apart; a rare one is asked about.";
        alikeNames = OneOf<AlikeNames>("--alike-names", Alike, "alike_names");
        const string Counts = "When the failures in a column of counts happened. Default: detected.";
        counts = OneOf<CountMeaning>("--counts", Counts, "counts");
        table = Include(new TableOptions("log", "--", LogRoles.For(use)));

        var files = Include(new OptionGroup());
        const string Register = "A list of every asset, with its date of going into service or its age.";
        registerFile = files.Text("--register", Register, "FILE", "files.register");
        const string Planned = "A list of planned replacements, each with its asset, component and date.";
        replacementsFile = files.Text("--replacements", Planned, "FILE", "files.replacements");
        register = Include(new TableOptions("register", "--register-"));
        replacements = Include(new TableOptions("replacements", "--replacements-"));
    }

    protected override string Topic => "Reading the records";

    public (string? Register, string? Replacements) SecondPaths(ParseResult parsed) =>
        (parsed.GetValue(registerFile), parsed.GetValue(replacementsFile));

    public Recipe Recipe(ParseResult parsed)
    {
        var recipe = new Recipe
        {
            Log = table.Recipe(parsed),
            Register = register.Recipe(parsed),
            Replacements = replacements.Recipe(parsed),
            Survivors = parsed.Chosen<Survivors>(survivors),
            FirstParts = parsed.Chosen<FirstPartAges>(firstParts),
            AlikeNames = parsed.Chosen<AlikeNames>(alikeNames),
            WatchedFrom = parsed.Chosen<WatchedFrom>(watchedFrom),
            Missing = { parsed.Each(missing) },
            Counts = parsed.Chosen<CountMeaning>(counts),
            TimeUnit = parsed.GetValue(unit)?.Code ?? default,
            Layout = parsed.Chosen<RecordLayout>(layout),
            Times = parsed.Chosen<TimeOrigin>(times),
            Where = { parsed.Each(where) },
            Only = { parsed.Each(only) },
            Factors = { parsed.Each(factors) },
            KeepDuplicates = parsed.IsSet(keepDuplicates),
            Ends = { Array.ConvertAll(parsed.Each(ends), End) },
            RepairTimes = parsed.IsSet(repairTimes),
            RepairUnit = (repairUnit is null ? null : parsed.GetValue(repairUnit))?.Code ?? default,
            Order = parsed.Chosen<LifeOrder>(order),
        };
        parsed.IfGiven(inService, date => recipe.InService = date);
        parsed.IfGiven(sameFailureDays, days => recipe.SameFailureDays = days);
        parsed.IfGiven(from, date => recipe.ObservedFrom = date);
        parsed.IfGiven(to, date => recipe.ObservedTo = date);
        parsed.IfGiven(hoursPerDay, hours => recipe.HoursPerDay = hours);
        parsed.IfGiven(usePerYear, use => recipe.UsePerYear = use);
        Array.ForEach(parsed.Each(events), pair => AddEvent(recipe, pair));
        return recipe;
    }

    private static void AddEvent(Recipe recipe, string pair)
    {
        int split = pair.LastIndexOf('=');
        string word = pair[(split + 1)..].Trim().ToLowerInvariant();
        word = word == "suspension" ? "end" : word;
        string[] meanings = ContractWords.All<EventMeaning>();
        if (split < 0 || !meanings.Contains(word))
        {
            throw new BadInputException($"--event: \"{pair}\" must be WORD={string.Join('|', meanings)}.");
        }

        var meaning = ContractWords.Parse<EventMeaning>(word);
        if (!recipe.Events.TryAdd(pair[..split], meaning) && recipe.Events[pair[..split]] != meaning)
        {
            throw new BadInputException($"--event: \"{pair[..split]}\" is given two meanings.");
        }
    }

    private static ObservationEnd End(string text)
    {
        int split = text.LastIndexOf('=');
        double age = NumberOption.Parse(text[(split + 1)..], "--end");
        return split < 0 ? new() { Age = age } : new() { System = text[..split], Age = age };
    }
}
