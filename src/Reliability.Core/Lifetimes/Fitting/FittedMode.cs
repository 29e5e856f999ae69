using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>One failure mode's fit, and what it means for the part.</summary>
/// <param name="Share">Its share of all failures, if every part ran until it failed.</param>
/// <param name="B10Without">The part's B10 life without this mode; nothing when no other is left.</param>
internal sealed record ModeFit(
    string Name, long Failures, FamilyFit Fit, FamilyChoice Choice, double Share, double? B10Without,
    double? MeanWithout);

/// <summary>A failure mode, fitted with the other modes' failures as suspensions.</summary>
internal sealed record FittedMode(string Name, FittedFamily Chosen, FamilyChoice Choice)
{
    private const string Unknown = "unknown";

    public (TestResult Test, string Subject)? Rejection =>
        Chosen.Rejection is var (test, subject) ? (test, $"{subject} of {Names.Quote(Name)}") : null;

    /// <summary>Whether it has the exponential for want of another fit.</summary>
    public bool IsFallback { get; private init; }

    /// <summary>All the modes of a sample as one fit, or why there is none.</summary>
    public static (FittedFamily? Fit, NoAnswer? NoAnswer) Together(
        LifeSample sample, LifeFitOptions options, InferenceOptions inference, CancellationToken cancellationToken)
    {
        var (names, modeOf) = Sorted(sample);
        List<FittedMode> modes = [];
        foreach (var (mode, name) in names.Index())
        {
            var own = new LifeSample(
                [.. sample.Records.Select((each, row) => modeOf[row] == mode ? each : each.Survived())]);
            FittedFamily Fit(FamilyForm form) => new(own, form, options, inference, cancellationToken);

            var (ranked, choice) = FamilyRanking.Of([.. options.FormsFor(sample).Select(Fit)], options.Method);
            if (choice is not null)
            {
                modes.Add(new(name, ranked[0], choice));
                continue;
            }

            var constant = Fit(ExponentialLife.Form);
            if (constant.NoAnswer is { } noAnswer)
            {
                return (null, noAnswer with { Message = $"{Names.Quote(name)}: {noAnswer.Message}" });
            }

            string reason = $"The {ranked[0].Form.Name} has no fit, so the exponential stands in.";
            modes.Add(new(name, constant, new(LifeFamily.Exponential, reason, [])) { IsFallback = true });
        }

        var fit = new ModesFit(
            sample, names, modeOf, [.. modes.Select(mode => mode.Chosen.Likelihood!)], cancellationToken);
        if (!fit.IsMaximum || !fit.Life.IsInRange)
        {
            const string Message = "The modes' joint likelihood has no finite maximum. Join the rarest modes into one.";
            return (null, new("NO_FINITE_MAXIMUM", Message));
        }

        FittedMode Jointly(FittedMode mode, int index) =>
            mode with { Chosen = new(mode.Chosen, fit, index, cancellationToken) };

        var together = new FittedFamily(sample, fit, options, inference, cancellationToken)
        {
            Modes = fit.IsJoint ? [.. modes.Select(Jointly)] : modes,
        };
        return (together, null);
    }

    public ModeFit Describe(ModesLife life, int index)
    {
        var rest = life.Without(index);
        return new(
            Name,
            Chosen.Sample.FailureCount,
            Chosen.Describe(),
            Choice,
            Math.Min(1, life.ShareOf(index)),
            rest is null ? null : Elementary.IfFinite(rest.Quantile(0.1)),
            rest is null ? null : Elementary.IfFinite(rest.Mean));
    }

    /// <summary>The modes in the order of their first failures in the records, and each record's place there.</summary>
    private static (string[] Names, int[] ModeOf) Sorted(LifeSample sample)
    {
        List<string> names = [];
        Dictionary<string, int> byKey = [], bySpelling = [];
        int PlaceOf(string spelling)
        {
            string name = string.IsNullOrWhiteSpace(spelling) ? Unknown : spelling.Trim();
            if (byKey.TryAdd(Names.Key(name), names.Count))
            {
                names.Add(name);
            }

            return names.Count <= ModesLife.MostModes
                ? bySpelling[spelling] = byKey[Names.Key(name)]
                : throw new InvalidInputException(
                    "records", $"must have at most {ModesLife.MostModes} failure modes; join the rarest into one");
        }

        int[] modeOf =
        [
            .. sample.Records.Zip(sample.Modes!, (record, mode) =>
                record.IsSuspension ? -1 : bySpelling.TryGetValue(mode, out int place) ? place : PlaceOf(mode)),
        ];
        return ([.. names], modeOf);
    }
}
