using MathNet.Numerics.Distributions;
using Reliability.Core.Forecasts;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Schedules;
using Reliability.Core.Spares;

namespace Reliability.Core.Studies;

/// <summary>What a schedule takes a component's life to be, and the age at which it would best be replaced.</summary>
/// <param name="Life">Nothing when no failure rate is known.</param>
internal sealed record LifeBelief(PartLife? Life)
{
    private const int RatesDrawn = 1000;

    /// <summary>The age with the least cost, in days; nothing when none pays or there are no costs.</summary>
    public double? CheapestDays { get; init; }

    /// <summary>That of the target reliability, for a part that wears out.</summary>
    public AgeLimit? Limit { get; init; }

    /// <summary>Why the choice between replacing and not is tentative, if it is.</summary>
    public string? Doubt { get; init; }

    /// <summary>Whether the records suffice to say if replacing by age pays.</summary>
    public bool IsWeighed { get; init; }

    /// <summary>By the one life that was fitted or given, or else by a count of failures.</summary>
    public static LifeBelief OfFit(ComponentEvidence evidence, CancellationToken cancellation)
    {
        double scale = evidence.Clock.UnitsPerDay;
        if (evidence.WearOut == WearOut.Unknown || Usable(evidence.Life?.ServiceMean / scale) is null)
        {
            return OfCount(evidence);
        }

        IReadOnlyList<LifeDistribution> Refitted(SeededRandom random) =>
        [
            .. Refits.Of(evidence.Component.History!.Lives!, evidence.Analysis!.Model!, random, cancellation).Points
                .Select(point => SetLife.Of(evidence.Analysis.Model!.At(point), evidence.PartsInLife)),
        ];

        bool canRefit = !evidence.IsLifeGiven && evidence.Analysis!.Model is { LogLikelihood: not null };
        return new(new PartLife(evidence.Life!, scale) { Plausible = canRefit ? Refitted : null })
        {
            CheapestDays = evidence.Wears ? Usable(evidence.Policy?.Best?.Age / scale) : null,
            Limit = evidence.Limit,
            IsWeighed = true,
            Doubt = evidence.Wears ? evidence.Doubt : null,
        };
    }

    /// <summary>The same by the advice, which weighs all the plausible models, where there is one.</summary>
    public LifeBelief Advised(ComponentEvidence evidence)
    {
        if (evidence.Advice is not { } advice || Life is null)
        {
            return this;
        }

        string? doubt = advice.Certainty.Verdict == Verdict.Tentative ? advice.Certainty.Reason : null;
        if (advice.Lives.Count == 0)
        {
            return IsWeighed ? this with { Doubt = Doubt ?? doubt } : this;
        }

        var averaged = advice.Best.Age is null ? null : WeighedLives.Averaged(advice, Life, evidence.PartsInLife);
        var limit = averaged is null
            ? null
            : AgeLimit.Of(averaged.Distribution, evidence.Options.TargetReliability, atMost: Limit?.Age);
        return new(averaged ?? Life)
        {
            IsWeighed = true,
            CheapestDays = averaged is null ? null : Usable(advice.Best.Age / Life.UnitsPerDay),
            Limit = limit ?? Limit,
            Doubt = doubt,
        };
    }

    /// <summary>A life that gives a demand whose causes are not known, for a budget of parts.</summary>
    public static PartLife? OfDemand(ComponentEvidence evidence, Demand? demand) => Constant(
        Amounts.DaysInYear * evidence.Units * evidence.Spare.SetSize / demand?.PerYear,
        evidence.Clock.UnitsPerDay,
        demand?.Sample?.Count);

    /// <summary>A time in days, if a schedule can work with it.</summary>
    public static double? Usable(double? days) => days is >= 1e-6 and <= 1e12 ? days : null;

    private static LifeBelief OfCount(ComponentEvidence evidence)
    {
        double scale = evidence.Clock.UnitsPerDay;
        return new(evidence.CautiousMttf is { } mttf
            ? Constant(mttf / scale, scale, Math.Max(evidence.LoggedFailures, evidence.Spare.Failures ?? 0))
            : Constant(evidence.Spare.MeanLifeDays, scale, null));
    }

    /// <param name="count">The failures that the mean rests on, if it is not known outright.</param>
    private static PartLife? Constant(double? meanDays, double scale, double? count)
    {
        if (Usable(meanDays) is not { } days)
        {
            return null;
        }

        double shape = Math.Max(0.5, count ?? 0);
        IReadOnlyList<LifeDistribution> Drawn(SeededRandom random) =>
        [
            .. Enumerable.Range(0, RatesDrawn)
                .Select(_ => new ExponentialLife(days * scale / Math.Max(1e-9, Gamma.Sample(random, shape, shape)))),
        ];
        return new(new ExponentialLife(days * scale), scale) { Plausible = count is null ? null : Drawn };
    }
}
