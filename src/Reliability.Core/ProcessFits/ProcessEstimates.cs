using Reliability.Core.Factors;
using Reliability.Core.Inference;
using Reliability.Core.Processes;
using Reliability.Core.Repairable;

namespace Reliability.Core.ProcessFits;

/// <summary>A fitted process with its intervals, in the shape that a fitted power law has.</summary>
internal sealed record ProcessEstimates(IReadOnlyList<string> Systems, double LogLikelihood, FittedProcess Details)
{
    public Estimate? Beta { get; init; }

    public Estimate? Theta { get; init; }

    public IReadOnlyList<FailureRate> Rates { get; init; } = [];

    /// <summary>Whether the data rule out a rate that never rises with the virtual age.</summary>
    public bool ShowsWear => (Details.Beta2 ?? Beta)?.Interval?.Lower > 1.002 || Details.Growth?.Interval?.Lower > 0;

    /// <summary>Whether they allow a constant rate, on which repairs and overhauls would have nothing to act.</summary>
    public bool MayBeConstant => Details.Beta2 is null
        && (Beta is null ? Holds(Details.Growth!.Interval!, 0) : Holds(Beta.Interval!, 1));

    public static ProcessEstimates Of(
        Fleet fleet, ModelSelection selection, FactorDesign design, Conditions conditions, ProcessRegion region)
    {
        var fit = selection.Chosen.Fit!;
        var form = fit.Form.Intensity;
        double[] origin = design.Origin();
        Estimate? Named(Func<ProcessParameters, double?> parameter) =>
            parameter(ProcessParameters.Of(fit.ProcessAt(origin))) is null
                ? null
                : region.Positive(origin, process => parameter(ProcessParameters.Of(process))!.Value);

        FactorTerm Term(Factor factor, int term)
        {
            var coefficient = region.Coordinate(term + 1, 1 / design.Scale(term));
            return new(factor.TermName(term), coefficient) { RateRatio = FactorTerm.RatioOf(coefficient) };
        }

        FactorEffect Effect(Factor factor) => new(
            factor.Name,
            factor.ReferenceLevel,
            [.. factor.Terms.Select(term => Term(factor, term))],
            selection.Test(factor));

        var details = new FittedProcess(
            fit.Form.Name, ProcessParameters.Of(fit.ProcessAt(conditions.Row)), conditions.Values)
        {
            Beta2 = region.Of(Scanned.LateShape),
            Theta2 = Named(parameters => parameters.Theta2),
            InitialRate = Named(parameters => parameters.InitialRate),
            Growth = form == IntensityForm.LogLinear ? region.Coordinate(0, 1 / fit.Records.Unit) : null,
            Q = region.Of(Scanned.Q),
            Rho = region.Of(Scanned.Rho),
            FrailtyVariance = region.Of(Scanned.FrailtyVariance),
            Factors = [.. design.Factors.Select(Effect)],
            Ranking = SystemFrailty.Ranking(fleet, fit, region.Level),
        };
        return new([.. fleet.Systems.Select(system => system.Name)], fit.LogLikelihood, details)
        {
            Beta = form == IntensityForm.PowerLaw ? region.Coordinate(0, 1) : region.Of(Scanned.EarlyShape),
            Theta = Named(parameters => parameters.Theta),
        };
    }

    private static bool Holds(Interval interval, double value) => !(interval.Lower > value || interval.Upper < value);
}
