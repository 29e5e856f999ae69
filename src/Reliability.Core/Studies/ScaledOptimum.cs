using System.Collections.Concurrent;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;

namespace Reliability.Core.Studies;

/// <summary>
/// The optimum of systems that share a shape. Unless the problem states a time, they differ only in their unit of time,
/// so one search at a scale of 1 serves them all.
/// </summary>
internal sealed class ScaledOptimum(
    double beta, ReplacementProblem problem, PolicyOptimum unit, CancellationToken cancellation)
{
    // Every system's regions are scanned at the same shapes, which are therefore among the first to be asked for.
    private const int MostShapes = 200;

    private readonly ConcurrentDictionary<double, Tuple<Candidate>> byShape = new();
    private int shapes;

    /// <summary>Nothing when each model needs a search of its own.</summary>
    public static ScaledOptimum? Of(PowerLawFit fit, ReplacementProblem problem, CancellationToken cancellation)
    {
        bool statesNoTime = problem is { Durations: null, FixedAge: null, Costs.DiscountRate: 0 };
        if (!statesNoTime || fit is not { FleetModel: FleetModel.CommonShape, Models: [var first, _, ..] })
        {
            return null;
        }

        var model = new PowerLaw(first.PowerLaw.Beta, 1);
        var optimum = PolicyOptimizer.OptimumOf(model, problem, null, null, cancellation);
        return new(model.Beta, problem, optimum, cancellation);
    }

    /// <summary>The best policy alone, under a power law of any shape.</summary>
    public Candidate Best(PowerLaw model)
    {
        if (!byShape.TryGetValue(model.Beta, out var known))
        {
            known = new(PolicySearch.Best(new PowerLaw(model.Beta, 1), problem, cancellation));
            if (shapes < MostShapes && byShape.TryAdd(model.Beta, known))
            {
                Interlocked.Increment(ref shapes);
            }
        }

        // Without an age it is priced anew, so that it exceeds the same policy by exactly 0.
        var (age, limit, rate) = known.Item1;
        return age is null
            ? new PowerLawCycles(model, limit).Priced(null, problem.Tariff)
            : new(age * model.Theta, limit, rate / model.Theta);
    }

    /// <summary>Nothing for a model of another shape.</summary>
    public PolicyOptimum? For(FittedPowerLaw fitted)
    {
        var model = fitted.PowerLaw;
        if (model.Beta != beta)
        {
            return null;
        }

        double? Time(double? time) => time is { } given ? Elementary.IfFinite(given * model.Theta) : null;
        PolicyOutcome Scaled(PolicyOutcome outcome) => outcome with
        {
            Age = Time(outcome.Age),
            CostRate = outcome.CostRate is { } rate ? Elementary.IfFinite(rate / model.Theta) : null,
            CycleLength = Time(outcome.CycleLength),
        };

        var best = Scaled(unit.Best);
        var (byLimit, bands, atEachFailure, _, _) = unit.Alternatives;
        var present = problem.PresentPolicy is { } now ? PolicyEvaluator.Evaluate(model, now, problem.Costs) : null;
        var alternatives = new PolicyAlternatives(
            byLimit.Select(Scaled).ToArray(),
            bands.Select(band => band with { Lower = Time(band.Lower), Upper = Time(band.Upper) }).ToArray(),
            PolicyComparison.Of(Scaled(atEachFailure.Outcome), best),
            present is null ? null : PolicyComparison.Of(present, best),
            best is { Age: null, FailureLimit: null } && problem.Costs!.Repair is { } repair
                ? Elementary.IfFinite(repair * model.Rocof(fitted.PresentAge))
                : null);
        return unit with { Best = best, Alternatives = alternatives };
    }
}
