using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>One family, fitted and tested.</summary>
internal sealed class FittedFamily
{
    private readonly Lazy<LikelihoodRegion<LifeDistribution>?> region;

    public FittedFamily(LifeSample sample, FamilyForm form, LifeFitOptions options, InferenceOptions inference, CancellationToken cancellationToken)
    {
        Form = form;
        (Likelihood, NoAnswer) = LikelihoodFit.Of(sample, form, cancellationToken);
        var regression = form is LineForm line ? new RankRegression(sample, line) : null;
        IndexOfFit = regression?.IndexOfFit;
        Tests = TestsOf(sample, form, Likelihood, inference, cancellationToken);
        if (options.Method != LifeFitMethod.MaximumLikelihood && options.WeibullShape is null)
        {
            (Distribution, NoAnswer) = regression!.Fit(options.Method == LifeFitMethod.RankRegressionXOnY);
            region = new(default(LikelihoodRegion<LifeDistribution>));
            return;
        }

        int free = form.FreeParameters;
        (Distribution, LogLikelihood) = (Likelihood?.Distribution, Likelihood?.LogLikelihood);
        Aicc = sample.Count > free + 1 ? (2.0 * free * sample.Count / (sample.Count - free - 1)) - (2 * LogLikelihood) : null;
        region = new(() => Likelihood?.Region(inference.Confidence, joint: false, cancellationToken));
    }

    public FamilyForm Form { get; }

    /// <summary>The estimate by the method that was asked for.</summary>
    public LifeDistribution? Distribution { get; }

    public NoAnswer? NoAnswer { get; }

    /// <summary>The maximum-likelihood fit, which tests and the certainty of a decision use under either method.</summary>
    public LikelihoodFit? Likelihood { get; }

    public LikelihoodRegion<LifeDistribution>? Region => region.Value;

    public double? LogLikelihood { get; }

    public double? Aicc { get; }

    public double? IndexOfFit { get; }

    public IReadOnlyList<TestResult> Tests { get; }

    /// <summary>Whether the family's own test rejects it, or Anderson–Darling where that one does not hold.</summary>
    public bool IsRejected => Tests.FirstOrDefault(test => test.Outcome is not null) is { Rejected: true };

    public static IReadOnlyList<TestResult> TestsOf(LifeSample sample, FamilyForm form, LikelihoodFit? fit, InferenceOptions inference, CancellationToken cancellationToken) =>
    [
        .. ClassicalFitTests.Of(sample, form, inference, cancellationToken),
        AndersonDarling.Test(sample, form, fit, inference, cancellationToken),
    ];

    public FamilyFit Describe(LifeFitOptions options) => new(Form.Family, Distribution is null ? null : Describe(Distribution, options), NoAnswer, Tests);

    /// <summary>An age or another positive figure of the fit, with its interval; nothing when it is out of range.</summary>
    public Estimate? Positive(Func<LifeDistribution, double> quantity) =>
        quantity(Distribution!) is > 0 and < double.PositiveInfinity and var value ? new(value, Region?.PositiveBounds(quantity)) : null;

    private LifeFit Describe(LifeDistribution fitted, LifeFitOptions options) => new(
        fitted,
        [.. fitted.Parameters.Select((parameter, index) => new LifeParameter(parameter.Name, Parameter(parameter, index)))],
        [.. options.BLifePercents.Select(percent => new BLife(percent, Positive(life => life.Quantile(percent / 100))))],
        [
            .. options.Ages.Select(age => new LifeAtAge(
                age,
                Probability(life => life.Reliability(age)),
                Elementary.IfFinite(fitted.Density(age)),
                Elementary.IfFinite(fitted.Hazard(age)),
                options.MissionTime is { } further ? Probability(life => life.ConditionalReliability(age, further)) : null)),
        ])
    {
        Mean = Positive(life => life.Mean),
        StandardDeviation = Elementary.IfFinite(fitted.StandardDeviation),
        LogLikelihood = LogLikelihood,
        Aicc = Aicc,
        IndexOfFit = IndexOfFit,
    };

    private Estimate Parameter((string Name, double Value) parameter, int index) => new(parameter.Value, parameter.Name switch
    {
        "shape" when Form.Held > 0 => null,
        var name when Form.SignedParameters.Contains(name) => Region?.Bounds(life => life.Parameters[index].Value),
        _ => Region?.PositiveBounds(life => life.Parameters[index].Value),
    });

    private Estimate Probability(Func<LifeDistribution, double> probability) => new(probability(Distribution!), Region?.ProbabilityBounds(probability));
}
