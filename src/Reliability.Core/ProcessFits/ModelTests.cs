using Reliability.Core.Inference;
using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>What is asked of each part of the model. Null lets the records choose.</summary>
internal sealed record ModelWishes(
    RepairModel? Repair, IntensityForm? Intensity, OverhaulModel? Overhaul = null, bool? Frailty = null);

/// <summary>The tests between models. Those that the question does not call for are null.</summary>
internal sealed record ModelTests
{
    public TestResult? MinimalRepair { get; init; }

    public TestResult? PerfectRepair { get; init; }

    public TestResult? PowerLaw { get; init; }

    public TestResult? ConstantRate { get; init; }

    public TestResult? NoOverhaulEffect { get; init; }

    public TestResult? PerfectOverhaul { get; init; }

    public TestResult? NoFrailty { get; init; }

    public TestResult? GoodnessOfFit { get; init; }
}

/// <summary>A model that was tried, with its fit or the reason why it has none.</summary>
internal sealed record Attempt(ProcessForm Form, ProcessFit? Fit, NoAnswer? NoAnswer)
{
    public string Name => Fit is null || Fit.Form == Form ? Form.Name : $"{Form.Name} (none found)";

    public double Height => Fit?.LogLikelihood ?? double.NegativeInfinity;
}
