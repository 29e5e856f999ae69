using Reliability.Core.Factors;
using Reliability.Core.Inference;
using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

public enum LifeFitMethod
{
    MaximumLikelihood,

    /// <summary>Least squares of the median ranks on the ages (Y on X).</summary>
    RankRegression,

    /// <summary>Least squares of the ages on the median ranks.</summary>
    RankRegressionXOnY,
}

/// <summary>What to fit and how, and which figures to derive from each fit.</summary>
public sealed class LifeFitOptions
{
    private const int MostFigures = 100;

    /// <param name="family">By default the best of the exponential, Weibull, normal and lognormal.</param>
    /// <param name="weibullShape">A Weibull shape known from experience (Weibayes). It implies the Weibull family.</param>
    /// <param name="bLifePercents">The percentages failed whose ages are wanted; by default 1, 10 and 50.</param>
    /// <param name="ages">The ages at which reliability, density and hazard are wanted.</param>
    /// <param name="missionTime">A further time, for the chance of lasting it from each of those ages.</param>
    public LifeFitOptions(
        LifeFamily? family = null,
        LifeFitMethod method = LifeFitMethod.MaximumLikelihood,
        double? weibullShape = null,
        IEnumerable<double>? bLifePercents = null,
        IEnumerable<double>? ages = null,
        double? missionTime = null)
    {
        WeibullShape = weibullShape is { } shape ? Require.InRange(shape, 0.01, 1000, nameof(weibullShape)) : null;
        Family = family is { } named && !FamilyForm.All.Any(form => form.Family == named)
            ? throw new InvalidInputException(
                nameof(family), "must be a known family, and modes follow from the records")
            : weibullShape is null ? family
            : family is null or LifeFamily.Weibull ? LifeFamily.Weibull
            : throw new InvalidInputException(nameof(weibullShape), $"applies to the Weibull family only, but the family is {FamilyForm.Of(family.Value).Name}");
        Method = Enum.IsDefined(method) ? method : throw new InvalidInputException(nameof(method), "must be a known method");
        if (method != LifeFitMethod.MaximumLikelihood && Family is { } only)
        {
            RequireRankRegression(FamilyForm.Of(only), nameof(method));
        }

        double[] percents = Checked(bLifePercents, nameof(bLifePercents), (percent, field) => Require.InRange(percent, 0.000001, 99.999999, field));
        BLifePercents = percents.Length > 0 ? percents : [1, 10, 50];
        Ages = Checked(ages, nameof(ages), (age, field) => Require.NonNegative(age, field));
        MissionTime = missionTime is not { } time ? null
            : Ages.Count > 0 ? Require.Positive(time, nameof(missionTime))
            : throw new InvalidInputException(nameof(missionTime), "needs at least one age to start from");
    }

    public static LifeFitOptions Default { get; } = new();

    public LifeFamily? Family { get; }

    public LifeFitMethod Method { get; }

    public double? WeibullShape { get; }

    public IReadOnlyList<double> BLifePercents { get; }

    public IReadOnlyList<double> Ages { get; }

    public double? MissionTime { get; }

    /// <summary>Whether every family is tried, and not just the first four.</summary>
    public bool AllFamilies
    {
        get;
        init => field = !value || (Family is null && Method == LifeFitMethod.MaximumLikelihood)
            ? value
            : throw new InvalidInputException(
                "allFamilies", "goes with no family, no fixed shape and no rank regression");
    }

    /// <summary>The end of each interval that is wanted, for one-sided bounds.</summary>
    public BoundSide? Bounds
    {
        get;
        init => field = value is null || Method == LifeFitMethod.MaximumLikelihood || WeibullShape is not null
            ? value
            : throw new InvalidInputException("bounds", "have no bearing on rank regression, which gives no intervals");
    }

    /// <summary>The values of the factors that the distribution is wanted at.</summary>
    internal IReadOnlyList<FactorValue> At { get; init; } = [];

    internal IReadOnlyList<FamilyForm> Forms =>
        WeibullShape is { } shape ? [WeibullLife.WithShape(shape)]
        : Family is { } family ? [FamilyForm.Of(family)]
        : AllFamilies ? FamilyForm.All
        : FamilyForm.Classical;

    /// <summary>The families asked for that can take the modes or factors of a sample.</summary>
    internal IReadOnlyList<FamilyForm> FormsFor(LifeSample sample)
    {
        if (sample.Factors is null && At.Count > 0)
        {
            throw new InvalidInputException("fitOptions.at", "has no bearing on records without factors");
        }

        if (sample is { Modes: null, Factors: null })
        {
            return Forms;
        }

        string what = sample.Modes is null ? "factors" : "failure modes";
        if (Method != LifeFitMethod.MaximumLikelihood)
        {
            throw new InvalidInputException("fitOptions.method", $"must be maximum likelihood for records with {what}");
        }

        bool Takes(FamilyForm form) => sample.Modes is null ? FactorFit.Takes(form) : form is not RichForm;
        string allowed = Names.List(FamilyForm.All.Where(Takes).Select(form => form.Name));
        return Forms.Any(Takes)
            ? [.. Forms.Where(Takes)]
            : throw new InvalidInputException("fitOptions.family", $"must be one that takes {what}: {allowed} do");
    }

    private static void RequireRankRegression(FamilyForm form, string field)
    {
        if (!form.IsClassical)
        {
            throw new InvalidInputException(
                field, $"must be maximum likelihood for the {form.Name} family, which has no rank regression");
        }
    }

    private static double[] Checked(IEnumerable<double>? values, string field, Func<double, string, double> rule)
    {
        double[] all = [.. (values ?? []).Select((value, index) => rule(value, Invariant($"{field}[{index}]")))];
        return all.Length <= MostFigures ? all : throw new InvalidInputException(field, Invariant($"must hold at most {MostFigures} values, but holds {all.Length}"));
    }
}
