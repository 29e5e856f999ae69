using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Roles;

/// <summary>The age of a part that has not failed, in the rows where the age at failure is empty.</summary>
internal sealed class SurvivorAgeRole() : LogRole("survivor_age", "hold the ages of the parts that have not failed")
{
    private const int MostCompared = 12;

    public override bool Serves(Reading reading) =>
        reading.Purpose == Purpose.Lives && reading[LogRoles.Time] is not null;

    // It is found together with the times, before any other role.
    public override Evidence Weigh(Profile column, Reading reading) => Evidence.Impossible;

    /// <summary>Takes two columns that have the ages between them, and asks if their headers do not tell.</summary>
    public static void FindPair(Reading reading)
    {
        var (table, settings) = (reading.Table, reading.Settings);
        var named = LogRoles.Time.Named(reading) is { } time ? reading.ProfileOf(time) : null;
        bool Has(LogRole role) =>
            table.Uses.IsNamed(role) || reading.Free.Exists(column => role.Fit(column.Heading) > 0);
        if (reading.Purpose != Purpose.Lives || !LogRoles.Time.Serves(reading) || settings.TimesAreGaps == false
            || settings.IsColumnPerSystem is not null || table.Uses.IsNamed(LogRoles.SurvivorAge)
            || Has(LogRoles.Lower) || Has(LogRoles.Upper))
        {
            return;
        }

        var numbers = reading.Free.Where(column => !reading.IsFiltered(column)).Concat(named is null ? [] : [named])
            .Where(column => column.Kind == ValueKind.Number && !column.IsFlag && !column.CountsUp)
            .Where(column => column == named || SpeaksOfTime(column) || !Headers.MentionsPassive(column.Heading))
            .Take(MostCompared)
            .ToList();
        bool AreRivalled(Profile one, Profile other) => named is not null ? one != named && other != named
            : (reading.DateColumns.Count > 0 && !(SpeaksOfFailure(one) && SpeaksOfTime(one)))
                || numbers.Exists(third => third != one && third != other && !third.HasBlanks
                    && (LogRoles.Time.Fit(third.Heading) > 0 || !(SpeaksOfTime(one) || SpeaksOfTime(other))));

        // A meter may also be read for the parts that have failed.
        bool Overlap(Profile one, Profile other) => one.HasBlanks && !Has(LogRoles.Event)
            && SpeaksOfFailure(one) && SpeaksOfTime(one) && SpeaksOfTime(other) && !SpeaksOfFailure(other)
            && one.Numbers.Zip(other.Numbers).All(row => row.Second >= (row.First ?? 0));
        var pairs = numbers.SelectMany(_ => numbers, (failed, running) => (Failed: failed, Running: running))
            .Where(pair => pair.Failed != pair.Running && !AreRivalled(pair.Failed, pair.Running))
            .Where(pair => Alternate(pair.Failed, pair.Running) || Overlap(pair.Failed, pair.Running))
            .OrderByDescending(pair => Likelihood(pair.Failed) - Likelihood(pair.Running))
            .ToList();
        if (pairs is not [var (failures, survivors), ..]
            || (failures.Heading.Mention("thing") && survivors.Heading.Mention("thing") && !SpeaksOfFailure(failures)))
        {
            return;
        }

        bool isPlain = pairs.Count == 2 && Alternate(failures, survivors) && (named ?? failures) == failures
            && Likelihood(failures) > 0 && Likelihood(survivors) < 0;
        if (!isPlain)
        {
            Ask(reading, pairs);
        }

        reading.Give(LogRoles.Time, failures.Column);
        reading.Give(LogRoles.SurvivorAge, survivors.Column);
    }

    private static void Ask(Reading reading, List<(Profile Failed, Profile Running)> pairs)
    {
        var table = reading.Table;
        var (failures, survivors) = (pairs[0].Failed.Column, pairs[0].Running.Column);
        var choices = pairs.Take(MostCompared).Select(pair => table.Choice(
            $"{pair.Failed.Column} has the failures, and {pair.Running.Column} the survivors", form =>
            {
                form.Columns[LogRoles.Time.Name] = table.NameOf(pair.Failed.Column);
                form.Columns[LogRoles.SurvivorAge.Name] = table.NameOf(pair.Running.Column);
            }));
        var other = new WideEvidence(reading).IsPossible && !table.Uses.IsNamed(LogRoles.Time)
            ? new("each column has the times of one part", recipe => recipe.Layout = RecordLayout.Columns)
            : table.Uses.Ignoring(failures, $"{failures} does not matter");
        bool isNamed = LogRoles.Time.Named(reading) == failures;
        table.Ask("WHICH_COLUMN", failures, $"{survivors} is filled wherever {failures} is empty, as if one had the "
            + "ages of failures and the other those of survivors.", [.. choices, .. isNamed ? [] : (Choice[])[other]]);
    }

    private static bool Alternate(Profile one, Profile other) => one.HasBlanks && other.HasBlanks
        && one.Cells.Zip(other.Cells).All(row => row.First is null != row.Second is null);

    private static int Likelihood(Profile column) =>
        Flags.HintAtRunning(column.Heading) ? -1 : SpeaksOfFailure(column) ? 1 : 0;

    private static bool SpeaksOfFailure(Profile column) =>
        column.Heading.Mention("is.failure") && !column.Heading.Mention("repair") && !column.Heading.Is("gap");

    private static bool SpeaksOfTime(Profile column) => LogRoles.Time.IsMentionedIn(column.Heading);
}
