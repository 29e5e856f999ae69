using Reliability.Core.Factors;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Processes;
using Reliability.Core.Repairable;

namespace Reliability.Core.ProcessFits;

/// <summary>Settles the parts of a model in turn: overhauls, the intensity, frailty and then the repairs.</summary>
internal sealed class ModelSelection
{
    // How far a model that is no special case of another must top its log-likelihood to be preferred.
    private const double Margin = 2;

    private readonly Fleet fleet;
    private readonly ModelWishes wishes;
    private readonly InferenceOptions inference;
    private readonly Work work;
    private readonly Bootstrap bootstrap;
    private readonly FleetRecords whole;
    private readonly FleetRecords? cut;
    private readonly Dictionary<(ProcessForm, bool IsCut), Attempt> attempts = [];
    private readonly List<Attempt> shown = [];
    private readonly List<string> reasons = [];

    public ModelSelection(Fleet fleet, FactorDesign design, ModelWishes wishes, InferenceOptions inference, Work work)
    {
        (this.fleet, this.wishes, this.inference, this.work) = (fleet, wishes, inference, work);
        bool hasOverhauls = fleet.Systems.Any(system => system.Overhauls.Length > 0);
        bool isLate = fleet.Systems.Any(system => system.Windows[^1].Start > 0);
        whole = FleetRecords.Of(fleet, design, fromFailures: false);
        cut = isLate ? FleetRecords.Of(fleet, design, fromFailures: true) : null;
        int planned = 1 + (TestsRepairs ? 2 : 0) + (hasOverhauls ? 2 : 0) + (TestsBathtub ? 1 : 0);
        bootstrap = new(inference, planned, work);

        var form = new ProcessForm(
            wishes.Repair ?? RepairModel.Minimal,
            wishes.Intensity ?? IntensityForm.PowerLaw,
            HasFrailty: wishes.Frailty == true);
        form = hasOverhauls ? WithOverhauls(form) : form;
        form = WithRepairs(WithFrailty(WithIntensity(form)));
        Chosen = Try(form);
        if (Chosen.Fit is { } fit)
        {
            TestOverhauls(fit);
            TestGrowth(fit);
        }
    }

    public Attempt Chosen { get; }

    public ModelTests Tests { get; private set; } = new();

    /// <summary>The chosen model and those that it was weighed against.</summary>
    public IEnumerable<Attempt> Attempts => shown.Append(Chosen).Distinct();

    public string Reason => string.Join(' ', reasons.DefaultIfEmpty("No part of this model was left to choose."));

    private bool TestsRepairs => wishes.Repair != RepairModel.Minimal;

    private bool TestsBathtub => wishes.Intensity == IntensityForm.Bathtub
        || (wishes.Intensity is null && wishes.Repair is null or RepairModel.Minimal);

    /// <summary>Whether a fit leaves out the time before each late window's first failure.</summary>
    public bool IsCut(ProcessFit fit) => ReferenceEquals(fit.Records, cut);

    public void TestFit() => Tests = Tests with { GoodnessOfFit = bootstrap.TestFit(Chosen.Fit!) };

    /// <summary>
    /// Systems that differ by chance would lend a factor false weight, so frailty stays in if it shows.
    /// </summary>
    public TestResult Test(Factor factor)
    {
        string name = $"Factor {factor.Name}", hypothesis = $"{factor.Name} has no effect on the failure rate.";
        var wide = Chosen.Fit!;
        wide = Tests.NoFrailty is { Rejected: true } ? Try(wide.Form with { HasFrailty = true }).Fit ?? wide : wide;
        var (narrow, none) = ProcessFit.Of(wide.Records.Without(factor), wide.Form, work);
        return narrow is null
            ? new(name, hypothesis, none!)
            : new(name, hypothesis, Ratio(wide, narrow, factor.TermCount));
    }

    private static string Finding(TestResult test) => test.Outcome switch
    {
        null => "cannot be tested",
        var outcome => $"is {(outcome.Rejected ? "" : "not ")}rejected ({outcome.InWords})",
    };

    private TestOutcome Ratio(ProcessFit wide, ProcessFit narrow, int freedom) =>
        NullDistribution.LikelihoodRatio(wide.LogLikelihood - narrow.LogLikelihood, freedom, inference.Significance);

    /// <param name="compared">Whether minimal repair is to use the stretches that the other repair models can.</param>
    private Attempt Try(ProcessForm form, bool compared = false)
    {
        bool isCut = cut is not null && (compared || form.Repair != RepairModel.Minimal);
        if (attempts.TryGetValue((form, isCut), out var known))
        {
            return known;
        }

        if (isCut && (form.Repair == RepairModel.Kijima2 || form.Overhaul is not null || form.HasFrailty))
        {
            string why =
                "Some systems were not watched from new, and under this model their wear is never known again.";
            return attempts[(form, isCut)] = new(form, null, new("WEAR_UNKNOWN", why));
        }

        var (fit, none) = ProcessFit.Of(isCut ? cut! : whole, form, work);
        return attempts[(form, isCut)] = new(form, fit, none);
    }

    private Attempt Show(Attempt attempt)
    {
        shown.Add(attempt);
        return attempt;
    }

    private TestResult Compare(string name, string hypothesis, Attempt narrow, params Attempt[] wider)
    {
        var fitted = Array.FindAll(wider, each => each.Fit is not null);
        if (narrow.Fit is null || fitted.Length == 0)
        {
            return new(name, hypothesis, narrow.NoAnswer ?? wider[0].NoAnswer!);
        }

        var forms = Array.ConvertAll(fitted, each => each.Form);
        return bootstrap.Compare(name, hypothesis, narrow.Fit, forms, fitted.Max(each => each.Height));
    }

    private ProcessForm WithOverhauls(ProcessForm form)
    {
        var wholly = form with { Overhaul = wishes.Overhaul ?? OverhaulModel.Whole };
        if (wishes.Overhaul is not null || !Restoration.AllowsRecent(form.Repair))
        {
            return wholly;
        }

        var recent = form with { Overhaul = OverhaulModel.Recent };
        bool isWhole = Show(Try(wholly)).Height > Show(Try(recent)).Height + Margin;
        reasons.Add(isWhole
            ? "Overhauls that act on all the wear fit clearly better than those that act on recent wear."
            : "Overhauls are taken to act on recent wear, since acting on all of it fits no clearly better.");
        return isWhole ? wholly : recent;
    }

    private ProcessForm WithIntensity(ProcessForm form)
    {
        if (wishes.Intensity == IntensityForm.PowerLaw)
        {
            return form;
        }

        var basis = wishes.Intensity is null ? form.With(RepairModel.Minimal) : form;
        Attempt Under(IntensityForm intensity) => Show(Try(basis with { Intensity = intensity }));
        var (power, logLinear) = (Under(IntensityForm.PowerLaw), Under(IntensityForm.LogLinear));
        bool isBathtub = false;
        if (TestsBathtub)
        {
            var bathtub = Under(IntensityForm.Bathtub);
            var test = Compare("Power law against bathtub", "The intensity is a power law.", power, bathtub);
            Tests = Tests with { PowerLaw = test };
            isBathtub = test.Rejected && bathtub.Height > logLinear.Height + Margin;
        }

        if (wishes.Intensity is not null)
        {
            return form;
        }

        var (chosen, reason) = isBathtub ? (IntensityForm.Bathtub, "A bathtub fits clearly better than the others.")
            : logLinear.Height > power.Height + Margin
                ? (IntensityForm.LogLinear, "The log-linear intensity fits clearly better than the power law.")
                : (IntensityForm.PowerLaw, "No other intensity fits clearly better than the power law.");
        reasons.Add(reason);
        return form with { Intensity = chosen };
    }

    private ProcessForm WithFrailty(ProcessForm form)
    {
        const string Name = "Frailty", Hypothesis = "The systems differ by no more than chance and their factors.";
        if (fleet.Systems.Count == 1)
        {
            return form;
        }

        var (alike, unlike) = (Try(form with { HasFrailty = false }), Try(form with { HasFrailty = true }));
        if (alike.Fit is null || unlike.Fit is null)
        {
            Tests = Tests with { NoFrailty = new(Name, Hypothesis, unlike.NoAnswer ?? alike.NoAnswer!) };
            return form;
        }

        // Under the null the variance is at its bound, and half of all samples leave it there.
        var outcome = Ratio(unlike.Fit, alike.Fit, 1);
        outcome = outcome with
        {
            Statistic = outcome.Statistic > 1e-6 ? outcome.Statistic : 0,
            PValue = outcome.Statistic > 1e-6 ? outcome.PValue / 2 : 1,
            UpperCriticalValue = Math.Pow(Quantiles.Normal(inference.Significance), 2),
        };
        Tests = Tests with { NoFrailty = new(Name, Hypothesis, outcome) };
        if (wishes.Frailty is null)
        {
            reasons.Add($"The systems {(outcome.Rejected ? "differ" : "show no difference")} ({outcome.InWords}).");
        }

        bool hasFrailty = wishes.Frailty ?? outcome.Rejected;
        shown.AddRange(hasFrailty || outcome.Rejected ? [alike, unlike] : []);
        return form with { HasFrailty = hasFrailty };
    }

    private ProcessForm WithRepairs(ProcessForm form)
    {
        if (!TestsRepairs || form.Intensity == IntensityForm.Bathtub)
        {
            return form;
        }

        Attempt Under(RepairModel repair) => Show(Try(form.With(repair), compared: true));
        var (minimal, perfect) = (Under(RepairModel.Minimal), Under(RepairModel.Perfect));
        Attempt[] kijima = [Under(RepairModel.Kijima1), Under(RepairModel.Kijima2)];
        kijima = Restoration.HasQ(form.Repair) ? [Try(form)] : kijima;
        Tests = Tests with
        {
            MinimalRepair = Compare("Minimal repair", "A repair leaves a system as old as it was.", minimal, kijima),
            PerfectRepair = Compare("Perfect repair", "A repair makes a system as good as new.", perfect, kijima),
        };
        if (wishes.Repair is not null)
        {
            return form;
        }

        reasons.Add($"Minimal repair {Finding(Tests.MinimalRepair)}.");
        if (!Tests.MinimalRepair.Rejected)
        {
            return form;
        }

        reasons.Add($"Perfect repair {Finding(Tests.PerfectRepair)}.");
        return Tests.PerfectRepair.Outcome is { Rejected: false }
            ? perfect.Form
            : kijima.MaxBy(each => each.Height)!.Form;
    }

    private void TestOverhauls(ProcessFit fit)
    {
        if (fit.Form.Overhaul is null)
        {
            return;
        }

        var free = Try(fit.Form);
        Attempt With(double rho) => Try(fit.Form with { FixedRho = rho });
        Tests = Tests with
        {
            NoOverhaulEffect = Compare("Overhauls do nothing", "An overhaul takes back no wear.", With(0), free),
            PerfectOverhaul = Compare("Overhauls renew", "An overhaul takes back all the wear.", With(1), free),
        };
    }

    // With no growth, repairs and overhauls have nothing to act on, so their parameters would be found by chance.
    private void TestGrowth(ProcessFit fit)
    {
        const string Name = "Constant rate", Hypothesis = "The failure rate does not change with age.";
        if (fit.Form.Intensity != IntensityForm.LogLinear)
        {
            return;
        }

        var constant = Try(
            fit.Form with { Repair = RepairModel.Minimal, Overhaul = null, IsConstant = true }, IsCut(fit));
        bool isRegular = !Restoration.HasQ(fit.Form.Repair) && fit.Form.Overhaul is null;
        Tests = Tests with
        {
            ConstantRate = isRegular && constant.Fit is { } narrow
                ? new(Name, Hypothesis, Ratio(fit, narrow, 1))
                : Compare(Name, Hypothesis, constant, Chosen),
        };
    }
}
