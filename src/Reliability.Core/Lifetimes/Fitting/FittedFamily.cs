using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>One family, fitted and tested.</summary>
internal sealed class FittedFamily
{
    private readonly LifeFitOptions options;
    private readonly double confidence;
    private readonly Func<double, IRegion<LifeDistribution>?> regionAt = _ => null;
    private readonly Dictionary<double, IRegion<LifeDistribution>?> regions = [];

    public FittedFamily(LifeSample sample, FamilyForm form, LifeFitOptions options, InferenceOptions inference, CancellationToken cancellationToken)
    {
        (Form, Sample, this.options, confidence) = (form, sample, options, inference.Confidence);
        if (sample.Factors is { } design)
        {
            var (fit, noAnswer) = FactorFit.Of(sample, form, design.At(options.At).Row, cancellationToken);
            (Model, NoAnswer, Sample) = (fit, noAnswer, fit?.Adjusted() ?? sample);
            Likelihood = fit is null ? null : LikelihoodFit.Of(Sample, form, cancellationToken).Fit;
        }
        else
        {
            (Likelihood, NoAnswer) = LikelihoodFit.Of(sample, form, cancellationToken);
            Model = Likelihood;
        }

        var regression = form is LineForm line ? new RankRegression(Sample, line) : null;
        IndexOfFit = regression?.IndexOfFit;
        var tests = TestsOf(Sample, form, Likelihood, inference, cancellationToken);
        (Tests, BandTest) = (tests.Tests, tests.BandTest);
        if (options.Method != LifeFitMethod.MaximumLikelihood && options.WeibullShape is null)
        {
            (Distribution, NoAnswer) = regression!.Fit(options.Method == LifeFitMethod.RankRegressionXOnY);
            return;
        }

        (Distribution, LogLikelihood) = (Model?.Distribution, Model?.LogLikelihood);
        regionAt = level => Model?.Region(level, joint: false, cancellationToken);
    }

    /// <summary>Failure modes together.</summary>
    public FittedFamily(
        LifeSample sample, ModesFit fit, LifeFitOptions options, InferenceOptions inference,
        CancellationToken cancellation)
    {
        (Form, Sample, this.options, confidence) = (fit.Form, sample, options, inference.Confidence);
        (Model, Distribution, LogLikelihood) = (fit, fit.Distribution, fit.LogLikelihood);
        BandTest = fit.IsJoint ? Lifetimes.BandTest.Test(sample, Form, fit, inference, cancellation) : null;
        regionAt = level => fit.Region(level, joint: false, cancellation);
    }

    /// <summary>One of several modes that were fitted jointly. It has no likelihood and no test of its own.</summary>
    public FittedFamily(FittedFamily alone, ModesFit fit, int mode, CancellationToken cancellationToken)
    {
        (Form, Sample, options, confidence) = (alone.Form, alone.Sample, alone.options, alone.confidence);
        Distribution = fit.Life.Risks[mode];
        regionAt = level => fit.RegionOfMode(mode, level, cancellationToken);
    }

    public FamilyForm Form { get; }

    /// <summary>The lives that the distribution describes. With factors, each is adjusted to its conditions.</summary>
    public LifeSample Sample { get; }

    /// <summary>The estimate by the method that was asked for.</summary>
    public LifeDistribution? Distribution { get; }

    public NoAnswer? NoAnswer { get; }

    /// <summary>The maximum-likelihood fit, which the certainty of a decision uses under either method.</summary>
    public ILifeFit? Model { get; }

    /// <summary>The family's own fit to <see cref="Sample"/>, which the tests use.</summary>
    public LikelihoodFit? Likelihood { get; }

    /// <summary>The modes that it is made of, if any.</summary>
    public IReadOnlyList<FittedMode> Modes { get; init; } = [];

    /// <summary>The region of two-sided intervals.</summary>
    public IRegion<LifeDistribution>? Region => RegionAt(confidence);

    public double? LogLikelihood { get; }

    public int FreeParameters => Model?.FreeParameters ?? Form.FreeParameters;

    public double? Aicc => Sample.Count > FreeParameters + 1
        ? (2.0 * FreeParameters * Sample.Count / (Sample.Count - FreeParameters - 1)) - (2 * LogLikelihood)
        : null;

    public double? Bic => (FreeParameters * Math.Log(Sample.FailureCount)) - (2 * LogLikelihood);

    public double? IndexOfFit { get; }

    public IReadOnlyList<TestResult> Tests { get; } = [];

    public TestResult? BandTest { get; }

    /// <summary>Whether the family's own test rejects it, or Anderson–Darling where that one does not hold.</summary>
    public bool IsRejected => Tests.FirstOrDefault(test => test.Outcome is not null) is { Rejected: true };

    public bool IsTested => Tests.Append(BandTest).Any(test => test?.Outcome is not null)
        || (Modes.Count > 0 && Modes.All(mode => mode.Chosen.IsTested));

    /// <summary>The first test of any kind that rejects it, and what that rejects, such as "the Weibull fit".</summary>
    public (TestResult Test, string Subject)? Rejection =>
        Tests.Append(BandTest).FirstOrDefault(test => test is { Rejected: true }) is { } own
            ? (own, $"the {Form.Name} fit")
            : Modes.Select(mode => mode.Rejection).FirstOrDefault(rejection => rejection is not null);

    /// <summary>The level of the region that gives the intervals asked for.</summary>
    /// <remarks>With no failure, the region is one-sided already.</remarks>
    public double TracedLevel => options.Bounds is null || Sample.FailureCount == 0 ? confidence : (2 * confidence) - 1;

    /// <summary>The band test is given where Anderson–Darling does not hold.</summary>
    public static FamilyTests TestsOf(
        LifeSample sample, FamilyForm form, LikelihoodFit? fit, InferenceOptions inference,
        CancellationToken cancellation)
    {
        TestResult[] tests =
        [
            .. ClassicalFitTests.Of(sample, form, inference, cancellation),
            AndersonDarling.Test(sample, form, fit, inference, cancellation),
        ];
        bool needsBands = !sample.IsRightCensoredAtMost || form is RichForm;
        return new(form.Family, tests)
        {
            BandTest = needsBands ? Lifetimes.BandTest.Test(sample, form, fit, inference, cancellation) : null,
        };
    }

    public FamilyFit Describe() =>
        new(Form.Family, Distribution is null ? null : Describe(Distribution), NoAnswer, Tests) { BandTest = BandTest };

    /// <summary>An age or another positive figure of the fit, with its interval; nothing when it is out of range.</summary>
    public Estimate? Positive(Func<LifeDistribution, double> quantity) =>
        quantity(Distribution!) is > 0 and < double.PositiveInfinity and var value
            ? new(value, AsAsked(RegionAt(TracedLevel)?.PositiveBounds(quantity)))
            : null;

    /// <summary>An interval from the region at <see cref="TracedLevel"/>, with the ends that were asked for.</summary>
    public Interval? AsAsked(Interval? interval) => interval is null ? null : options.Bounds switch
    {
        BoundSide.Lower => interval with { Upper = null, Level = confidence, Side = BoundSide.Lower },
        BoundSide.Upper => interval with { Lower = null, Level = confidence, Side = BoundSide.Upper },
        _ => interval,
    };

    private IRegion<LifeDistribution>? RegionAt(double level) =>
        regions.TryGetValue(level, out var known) ? known : regions[level] = regionAt(level);

    private LifeFit Describe(LifeDistribution fitted) => new(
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
        Bic = options.AllFamilies || Form is RichForm ? Bic : null,
        IndexOfFit = IndexOfFit,
    };

    private Estimate Parameter((string Name, double Value) parameter, int index)
    {
        double Value(LifeDistribution life) => life.Parameters[index].Value;

        var region = RegionAt(TracedLevel);
        return new(parameter.Value, AsAsked(parameter.Name switch
        {
            "shape" when Form.Held > 0 => null,
            var name when Form.SignedParameters.Contains(name) => region?.Bounds(Value),
            _ => region?.PositiveBounds(Value),
        }));
    }

    private Estimate Probability(Func<LifeDistribution, double> probability) =>
        new(probability(Distribution!), AsAsked(RegionAt(TracedLevel)?.ProbabilityBounds(probability)));
}
