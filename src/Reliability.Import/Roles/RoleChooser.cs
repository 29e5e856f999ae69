using Reliability.Import.Cells;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Roles;

/// <summary>Fills the roles by the evidence of headers and values, and asks where that does not settle them.</summary>
internal sealed class RoleChooser(Reading reading)
{
    private const int Enough = 3;
    private const int Doubtful = 0;
    private const int Excuse = -4;
    private const int MostQuestions = 12;

    private readonly Table table = reading.Table;

    public static Reading Read(Table table, RecordSettings settings, Purpose purpose)
    {
        var reading = new Reading(table, settings, purpose);
        new RoleChooser(reading).Choose();
        return reading;
    }

    private void Choose()
    {
        var columns = LogRoles.First.Concat(LogRoles.Then).Select(role => role.Named(reading)).OfType<Column>();
        foreach (var named in columns.Concat(reading.Factors))
        {
            reading.Reserve(named);
        }

        bool? isWide = reading.Settings.IsColumnPerSystem;
        isWide ??= reading.Purpose != Purpose.RepairTimes && new WideEvidence(reading).AreEvents;
        if (isWide != true)
        {
            SurvivorAgeRole.FindPair(reading);
        }

        foreach (var role in isWide == true ? [LogRoles.Unit] : LogRoles.First)
        {
            Fill(role);
        }

        if (reading is { Dates: null, Ages: null })
        {
            FindTimes();
        }

        if (reading.SideBySide is null)
        {
            LogRoles.Then.ToList().ForEach(Fill);
        }

        if (reading.SideBySide is null && !table.Uses.IgnoresTheRest)
        {
            AskAboutFreeColumns();
        }
    }

    private void Fill(LogRole role)
    {
        if (!role.Serves(reading) || reading[role] is not null)
        {
            return;
        }

        if (role.Named(reading) is { } named)
        {
            reading.Give(role, named);
        }
        else if (Ranked(role, Enough) is [var (best, bestScore), ..] ranked)
        {
            var rivals = ranked.Skip(1)
                .Where(other => bestScore - other.Score < Enough && !role.ReadsAlike(best, other.Column))
                .Select(other => other.Column)
                .ToList();
            if (rivals.Count > 0)
            {
                rivals.Insert(0, best);
                string columns = Table.List(rivals.ConvertAll(rival => rival.Column));
                AskWhich(role, rivals, $"{columns} could each be the {role.Label} column.");
            }

            reading.Give(role, best.Column);
        }
    }

    private List<(Profile Column, int Score)> Ranked(LogRole role, int least) =>
    [
        .. reading.Free.Select(column => (Column: column, Score: Score(role, column)))
            .Where(each => each.Score >= least)
            .OrderByDescending(each => each.Score + role.Lean(each.Column)),
    ];

    private int Score(LogRole role, Profile column)
    {
        table.Cancellation.ThrowIfCancellationRequested();
        var evidence = role.Weigh(column, reading);
        if (evidence == Evidence.Impossible)
        {
            return (int)evidence;
        }

        var heading = column.Heading;
        int header = role.Score(heading, reading);
        bool isExcused = header < Enough && (role.IsExcused(column) || HasOtherRole(column, role));
        return (int)evidence + (isExcused ? Excuse : evidence == Evidence.Contested ? 0 : header);
    }

    private bool HasOtherRole(Profile column, LogRole role)
    {
        // "Type" is too vague to explain a column, and "failure" above no events may name what failed.
        bool Explains(ColumnRole other) => other != role
            && other != LogRoles.Site
            && !(role == LogRoles.Event && CannotFill(other, column))
            && other.Fit(column.Heading) > (other == LogRoles.AssetType ? 1 : 0)
            && !(other == LogRoles.Event && role == LogRoles.Component && NamesWhatFailed(column));
        return RowNumbers.IsHeader(column.Heading) || LogRoles.All.Any(Explains);
    }

    // "In service" above yes and no, or "Removed" above reasons, holds no dates.
    private bool CannotFill(ColumnRole role, Profile column) => LogRoles.Measures.Contains(role)
        && (Flags.AreAnswers(column, reading)
            || (column.Kind == ValueKind.Text && !reading.IsDated
                && column.Share(cell => cell.Any(char.IsDigit)) == 0));

    private bool NamesWhatFailed(Profile column) =>
        reading.IsDated && column.Heading.Is("failed") && column.Share(EventWords.IsMode) < 0.5;

    private void AskWhich(LogRole role, List<Profile> columns, string problem, params Choice[] more)
    {
        var choices = columns.Take(MostQuestions).SelectMany(column => role.Choices(column, reading).Take(1));
        table.Ask("WHICH_COLUMN", columns[0].Column, problem, [.. choices, .. more]);
        columns.ForEach(column => reading.Reserve(column.Column));
    }

    // No header marks the dates or the ages, and no table can do without them.
    private void FindTimes()
    {
        bool? isWide = reading.Settings.IsColumnPerSystem;
        var dates = isWide == true ? [] : reading.Free.FindAll(column => DateRole.MayDateRows(column, reading));
        bool needsTimes = reading.Purpose != Purpose.RepairTimes;
        if (dates.Count > 0 && (needsTimes || dates.Count > 1))
        {
            dates = [.. dates.OrderByDescending(date => DateRole.Likelihood(date, dates, reading))];
            string list = Table.List(dates.ConvertAll(date => date.Column));
            AskWhich(LogRoles.Date, dates, $"{list} hold dates, and none is known for the date of failure.");
            reading.Give(LogRoles.Date, dates[0].Column);
            return;
        }

        if (!needsTimes || reading.Settings.DatedOption is not null)
        {
            return;
        }

        var wide = new WideEvidence(reading);
        if (wide.Columns.Count > 0 && (isWide ?? wide.IsEnough))
        {
            reading.SideBySide = wide.Columns;
            return;
        }

        string problem = $"no column of times or dates was recognized among {Table.List(table.Columns)}.";
        var times = Ranked(LogRoles.Time, Doubtful).ConvertAll(each => each.Column);
        var layout = new Choice(
            "each column has the times of one system or part", recipe => recipe.Layout = RecordLayout.Columns);
        if (times.Count == 0)
        {
            throw table.Error(
                $"{problem} Name it with `log.columns.time` or `log.columns.date`, "
                + "or give `layout` columns if each column holds the times of one system or part.",
                "MISSING_COLUMN");
        }

        var choices = times.Take(MostQuestions).SelectMany(column => LogRoles.Time.Choices(column, reading));
        if (times is [var one, var other] && (one.IsBelow(other) || other.IsBelow(one)))
        {
            var (lower, upper) = one.IsBelow(other) ? (one, other) : (other, one);
            choices = choices.Prepend(table.Choice("each part failed between the two", form =>
                (form.Columns["lower"], form.Columns["upper"]) =
                    (table.NameOf(lower.Column), table.NameOf(upper.Column))));
        }

        table.Ask("WHICH_COLUMN", times[0].Column, problem, [.. choices, .. wide.IsPossible ? [layout] : (Choice[])[]]);
        reading.Give(LogRoles.Time, times[0].Column);
    }

    private void AskAboutFreeColumns()
    {
        var open = LogRoles.First.Concat(LogRoles.Then)
            .Where(role => reading[role] is null && role.Serves(reading))
            .ToList();
        var doubts = reading.Free
            .Where(column => !reading.IsFiltered(column) && !RestatesFactor(column))
            .Select(column => (Column: column, Roles: PossibleRoles(column, open)))
            .Where(doubt => doubt.Roles.Count > 0)
            .Take(MostQuestions)
            .OrderByDescending(doubt => doubt.Roles[0].Score)
            .ToList();

        // No role is the likeliest for two columns.
        HashSet<LogRole> claimed = [];
        foreach (var (column, scored) in doubts)
        {
            var roles = scored.Select(each => each.Role).OrderBy(claimed.Contains).ToList();
            bool isLikelyIdle = column.Share(EventWords.IsMode) >= 0.5 || !claimed.Add(roles[0]);
            var choices = roles.SelectMany(role => role.Choices(column, reading)).ToList();
            choices.Insert(isLikelyIdle ? 0 : choices.Count, table.Uses.Ignoring(column.Column));
            choices.AddRange(doubts.Count > 2 && column == doubts[^1].Column ? [table.Uses.IgnoringTheRest] : []);
            string could = string.Join(", or ", roles.Select(role => role.Does));
            table.Ask("UNUSED_COLUMN", column.Column, $"{column.Column} is not used, but it could {could}.", choices);
        }
    }

    // As a temperature does beside its inverse.
    private bool RestatesFactor(Profile column) => column.Repeats && reading.Factors.Select(reading.ProfileOf)
        .Any(factor => factor.Kind == ValueKind.Number && factor.Mirrors(column));

    private bool MirrorsNames(Profile column) => column.Repeats
        && new[] { LogRoles.System, LogRoles.Component }.Any(role => reading[role]?.Mirrors(column) == true);

    private List<(LogRole Role, double Score)> PossibleRoles(Profile column, List<LogRole> open) =>
    [
        .. open.Where(role => !role.PartsRows || !MirrorsNames(column))
            .Select(role => (Role: role, Score: Score(role, column)))
            .Where(each => each.Score >= Doubtful)
            .Select(each => (each.Role, Score: each.Score + each.Role.Lean(column)))
            .OrderByDescending(each => each.Score),
    ];
}
