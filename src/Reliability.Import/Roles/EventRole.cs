using Reliability.Import.Cells;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Roles;

/// <summary>What each row records: a failure, a planned replacement, a survivor and so on.</summary>
internal sealed class EventRole() : LogRole("event", "tell the failures from the other rows")
{
    public override bool Serves(Reading reading) => reading.Table.Uses.IsNamed(this)
        || (reading[LogRoles.AtRisk] is null && reading[LogRoles.Survivors] is null);

    // A column of modes may hold the word for a suspension too.
    public override Column? Named(Reading reading) => base.Named(reading)
        ?? (reading[LogRoles.Mode] is { } modes && EventEvidence.MarksSurvivors(modes, reading) ? modes.Column : null);

    public override int Score(Heading heading, Reading reading)
    {
        int asOrder = reading.IsDated ? EventEvidence.OrderType.Fit(heading) : 0;
        bool isFlag = heading.Is("censored") || heading.Is("failed") || heading.Is("is.planned");
        int other = asOrder > 1 ? Synonym : asOrder == 1 || isFlag ? Vague
            : EventEvidence.OrderType.IsMentionedIn(heading) ? 1 : 0;
        return Math.Max(base.Score(heading, reading), other);
    }

    public override bool PartsRows => true;

    // "Order class" is not just an order's number.
    public override bool IsExcused(Profile column) => base.IsExcused(column)
        && !(column is { IsFlag: true, Kind: ValueKind.Text } && Flags.HintAtRunning(column.Heading)
            && !column.Heading.Mention("factor"))
        && !(column.Heading.Mention("other") && EventEvidence.OrderType.IsMentionedIn(column.Heading)
            && !Headers.IsPassive(column.Heading) && column.Kind == ValueKind.Text);

    public override bool ReadsAlike(Profile one, Profile other) => one.Mirrors(other);

    public override double Lean(Profile column) =>
        (column.Distinct <= 3 ? 0.55 : 0.3) + (0.4 * column.Share(value => value.Length <= 4 && !value.Contains('-')));

    public override Evidence Weigh(Profile column, Reading reading)
    {
        var values = column.Values;
        int fit = Fit(column.Heading);
        if (column.Kind is ValueKind.Date or ValueKind.Clock or ValueKind.Month
            || (column.CountsUp && values.Count > 2))
        {
            return Evidence.Impossible;
        }

        if (values.Exists(value => reading.Settings.Events.ContainsKey(value))
            || EventEvidence.SpeakForThemselves(column, reading))
        {
            return Evidence.Conclusive;
        }

        // Whoever chose rows by a column has said what they mean.
        if (reading.IsFiltered(column) && fit < 2)
        {
            return Evidence.Impossible;
        }

        if (column.Heading.Is("is.planned") && fit == 0 && !column.IsFlag)
        {
            return Evidence.Impossible;
        }

        // Among lives, yes and no under "In service" need no other evidence, unless another column tells the events.
        if (reading is { IsDated: false, Purpose: Purpose.Lives } && Flags.AreAnswers(column, reading)
            && Flags.MeanRunning(column.Heading) && Score(column.Heading, reading) <= 1)
        {
            bool MayTell(Profile other) => other != column && (other.IsFlag || Score(other.Heading, reading) > 1);
            return reading.Free.Exists(MayTell) ? Evidence.Telling : Evidence.Conclusive;
        }

        return column.Kind == ValueKind.Number && !column.IsFlag ? AsCodes(column, reading)
            : reading.IsDated ? InLog(column, reading)
            : fit < 2 && column.Kind == ValueKind.Empty ? Evidence.Impossible
            : column.IsFlag || values.Exists(value => EventWords.FindPlain(value) is not (null or EventKind.Failure))
                ? Evidence.Telling
            : column is { Varies: true, Repeats: true } && values.Count <= 3 ? Evidence.Suggestive
            : column.HasBlanks && values.Count == 1 ? Evidence.Suggestive
            : Evidence.Silent;
    }

    // A flag's direction is part of the answer.
    public override IEnumerable<Choice> Choices(Profile column, Reading reading)
    {
        if (!column.IsFlag)
        {
            return base.Choices(column, reading);
        }

        var (yes, no) = Flags.Sides(column);
        Choice[] both = [Marking(yes, no), Marking(no, yes)];
        bool isDenied = column.Heading.Mentions.Overlaps(["no", "not"]);
        bool yesRuns = Flags.MeanRunning(column.Heading) || (Flags.HintAtRunning(column.Heading) && !isDenied);
        return (yesRuns ? !Flags.SpeakAgainst(column, no, reading) : Flags.SpeakAgainst(column, yes, reading))
            ? both.Reverse()
            : both;

        Choice Marking(string failure, string other) => new(
            $"{(failure is "" ? "an empty cell" : failure)} in {column.Column} marks a failure", recipe =>
            {
                Give(recipe.Log ??= new(), column, reading);
                recipe.Events[failure] = EventMeaning.Failure;
                recipe.Events[other] = reading.IsDated ? EventMeaning.Ignore : EventMeaning.End;
            });
    }

    private static Evidence AsCodes(Profile column, Reading reading)
    {
        bool countsFailures = column.Heading.Is("failed") && !column.Heading.Is("event?")
            && column.Heading.Key != "event"
            && column.Numbers.Max() > 1;
        int mostCodes = reading.IsDated ? 6 : 3;
        bool isLone = !column.Varies && column.Lies(0, 1);
        return countsFailures || (LogRoles.Event.Fit(column.Heading) < 3 && column.Values.Count > mostCodes)
            ? Evidence.Impossible
            : !column.IsWhole || reading.DescribesSystems(column) || isLone ? Evidence.Silent
            : column is { Varies: true, Repeats: true } ? Evidence.Suggestive
            : Evidence.Silent;
    }

    // In a log, "event", "type" and "status" are as often a description, a trade or the state of a work order.
    private static Evidence InLog(Profile column, Reading reading)
    {
        var values = column.Values;
        bool IsWork(string value) =>
            EventWords.FindPlain(value) is not (null or EventKind.Failure or EventKind.Suspension);
        bool hasWork = values.Exists(IsWork);
        bool isSure = LogRoles.Event.Fit(column.Heading) > 1;
        bool IsKnown(string value) =>
            EventEvidence.Meaning(value, column) is not null || YesNoColumn.Plain(value) is not null;
        if (isSure && (column.IsFlag || values.Exists(IsKnown)))
        {
            return Evidence.Suggestive;
        }

        bool IsFailure(string value) =>
            EventWords.IsMode(value) || EventEvidence.Meaning(value, column) == EventKind.Failure;
        bool isText = values.Count > 2 * EventEvidence.MostWords || column.WordCount >= 4;
        bool isConstant = !column.Varies && !column.IsFlag;

        // Under "failure", whatever is not an event says what failed.
        isText |= column.Heading.Is("failed") && !column.Heading.Key.StartsWith("event", StringComparison.Ordinal);
        bool isOfAssets = EventEvidence.OrderType.Fit(column.Heading) < 2 && column.Varies
            && reading.DescribesSystems(column);
        bool describes = column.Share(EventWords.IsOrderState) >= 0.5
            || (!hasWork && ((isText && !column.IsFlag) || isConstant || isOfAssets || column.Share(IsFailure) == 1));
        return describes ? Evidence.Impossible
            : hasWork || column.IsFlag ? Evidence.Telling
            : column.Repeats && values.Count <= EventEvidence.MostWords ? Evidence.Suggestive
            : Evidence.Silent;
    }
}
