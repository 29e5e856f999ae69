using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>A repair process fitted to a fleet by maximum likelihood. One caller at a time may use it.</summary>
internal sealed class ProcessFit
{
    private ProcessFit(ProcessLikelihood likelihood, Landscape landscape) =>
        (Likelihood, Landscape) = (likelihood, landscape);

    public ProcessLikelihood Likelihood { get; }

    public Landscape Landscape { get; }

    /// <summary>The form that was asked for, but that a bathtub with only one part is a power law.</summary>
    public ProcessForm Form => Likelihood.Form;

    public FleetRecords Records => Likelihood.Records;

    public Summit Top => Landscape.Peaks[0];

    public double LogLikelihood => Top.Value;

    /// <summary>The lower maxima that the data do not reject.</summary>
    public IEnumerable<Summit> Rivals => Landscape.Peaks.Skip(1).Where(
        peak => peak.Value >= Top.Value - Landscape.RivalDrop && IsStated(peak) && !HasOnePart(Form, peak));

    public static (ProcessFit? Fit, NoAnswer? NoAnswer) Of(FleetRecords records, ProcessForm form, Work work)
    {
        if (records.Failures < form.LeastFailures)
        {
            string count = $"{form.LeastFailures} failures, and there are {records.Failures} to use";
            return (null, records.Failures == 0
                ? new("NO_FAILURES", "There is no failure that this model can use.")
                : new("TOO_FEW_FAILURES", $"This model needs at least {count}."));
        }

        if (form.HasFrailty && records.Tracks.Length == 1)
        {
            return (null, new("ONE_SYSTEM", "Frailty is how systems differ, so it needs more than one."));
        }

        work.Spend(StepsOf(records, form));
        var likelihood = new ProcessLikelihood(records, form, work);
        var fit = new ProcessFit(likelihood, new(likelihood, isPrecise: true));
        if (form.Intensity == IntensityForm.Bathtub)
        {
            var plain = Of(records, form with { Intensity = IntensityForm.PowerLaw }, work);
            double toBeat = (plain.Fit?.LogLikelihood ?? double.NegativeInfinity) + 1e-6;
            if (!(fit.Landscape.Height > toBeat) || HasOnePart(form, fit.Top))
            {
                return plain;
            }
        }

        return double.IsFinite(fit.Landscape.Height) && fit.IsStated(fit.Top)
            ? (fit, null)
            : (null, new(
                "NO_FINITE_MAXIMUM",
                "The likelihood has no maximum in range: it keeps rising as the shape or a factor's effect runs off."));
    }

    /// <summary>The global maximum, found just well enough for a bootstrap, and not checked.</summary>
    public static ProcessFit? Rough(FleetRecords records, ProcessForm form, Work work)
    {
        var likelihood = new ProcessLikelihood(records, form, work);
        var fit = new ProcessFit(likelihood, new(likelihood, isPrecise: false));
        var plain = form.Intensity == IntensityForm.Bathtub
            ? Rough(records, form with { Intensity = IntensityForm.PowerLaw }, work)
            : null;
        return fit.Landscape.Height > (plain?.LogLikelihood ?? double.NegativeInfinity) ? fit : plain;
    }

    /// <summary>About how many steps of the account a search takes.</summary>
    public static double StepsOf(FleetRecords records, ProcessForm form) =>
        Landscape.MaximaIn(form) * new ProcessLikelihood(records, form, Work.Unlimited).StepsInMaximum;

    /// <summary>The process of a system with some terms of the factors, at the maximum or at another summit.</summary>
    public RepairProcess ProcessAt(ReadOnlySpan<double> row, Summit? summit = null)
    {
        summit ??= Top;
        Likelihood.Load(summit.Positions);
        return Likelihood.ProcessAt(summit.Point, row);
    }

    /// <summary>The process of each system, with its own factors.</summary>
    public RepairProcess[] OfEachSystem()
    {
        Likelihood.Load(Top.Positions);
        return Array.ConvertAll(Records.Rows, row => Likelihood.ProcessAt(Top.Point, row));
    }

    private static bool HasOnePart(ProcessForm form, Summit peak) =>
        form.Intensity == IntensityForm.Bathtub && peak.Point[0] is 0 or 1;

    // A coefficient that runs off leaves the likelihood flat, and so has an enormous variance.
    private bool IsStated(Summit peak)
    {
        Likelihood.Load(peak.Positions);
        if (Likelihood.IsAtLimit(peak.Point))
        {
            return false;
        }

        return Enumerable.Range(1, Records.TermCount).All(index =>
        {
            double[] direction = new double[peak.Point.Length];
            direction[index] = 1;
            return Likelihood.Spread(peak.Point, direction)[index] is > 0 and < 1e6;
        });
    }
}
