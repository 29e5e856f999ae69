using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>The parameters in which a likelihood can have several peaks, and which are therefore scanned.</summary>
internal enum Scanned
{
    Q,
    Rho,
    EarlyShape,
    LateShape,
    FrailtyVariance,
}

/// <summary>A scanned parameter, on a line of positions whose ends are its bounds.</summary>
/// <param name="LoneStep">The step of the scan when no other parameter is scanned. It is 1 otherwise.</param>
internal sealed record ScanAxis(Scanned Parameter, double Least, double Most, double LoneStep)
{
    public static ScanAxis Q { get; } = new(Scanned.Q, -17, 11, 0.25);

    public static ScanAxis Rho { get; } = new(Scanned.Rho, -7, 7, 0.25);

    public static ScanAxis EarlyShape { get; } = new(Scanned.EarlyShape, 0, 10, 1);

    public static ScanAxis LateShape { get; } = new(Scanned.LateShape, 0, 15, 1);

    public static ScanAxis FrailtyVariance { get; } = new(Scanned.FrailtyVariance, -9, 5, 0.25);

    public double ValueAt(double position) => Parameter switch
    {
        Scanned.EarlyShape => 1 - (0.098 * (Most - position)),
        Scanned.LateShape => BathtubIntensity.GreatestShape * Math.Pow(19.98, (position / Most) - 1),
        Scanned.FrailtyVariance => Math.Exp(position) - Math.Exp(Least),
        _ => (Logistic(position) - Logistic(Least)) / (Logistic(Most) - Logistic(Least)),
    };

    public Side Side(double step) => new(Least, Most, step);

    private static double Logistic(double position) => 1 / (1 + Math.Exp(-position));
}

/// <summary>A kind of repair process, whose parameters are to be fitted.</summary>
/// <param name="Overhaul">Null when the records have no overhauls.</param>
internal sealed record ProcessForm(
    RepairModel Repair, IntensityForm Intensity, OverhaulModel? Overhaul = null, bool HasFrailty = false)
{
    /// <summary>The effect of an overhaul, where a null hypothesis fixes it.</summary>
    public double? FixedRho { get; init; }

    /// <summary>Whether a null hypothesis fixes the log-linear growth at 0.</summary>
    public bool IsConstant { get; init; }

    /// <summary>Those that move the virtual ages go first, since a scan changes them least often.</summary>
    public ScanAxis[] Axes =>
    [
        .. Restoration.HasQ(Repair) ? [ScanAxis.Q] : Array.Empty<ScanAxis>(),
        .. Overhaul is not null && FixedRho is null ? [ScanAxis.Rho] : Array.Empty<ScanAxis>(),
        .. Intensity == IntensityForm.Bathtub ? [ScanAxis.EarlyShape, ScanAxis.LateShape] : Array.Empty<ScanAxis>(),
        .. HasFrailty ? [ScanAxis.FrailtyVariance] : Array.Empty<ScanAxis>(),
    ];

    public int LeastFailures => Intensity == IntensityForm.Bathtub ? 10 : Restoration.HasQ(Repair) ? 5 : 2;

    public string Name => string.Join(", ", new[]
    {
        Repair switch
        {
            RepairModel.Minimal => "Minimal repair",
            RepairModel.Perfect => "Perfect repair",
            RepairModel.Kijima1 => "Kijima I",
            _ => "Kijima II",
        },
        Intensity switch
        {
            IntensityForm.PowerLaw => "power law",
            IntensityForm.LogLinear => "log-linear",
            _ => "bathtub",
        },
        Overhaul switch
        {
            OverhaulModel.Whole => "whole overhauls",
            OverhaulModel.Recent => "recent overhauls",
            _ => null,
        },
        HasFrailty ? "frailty" : null,
    }.OfType<string>());

    /// <summary>The same with another repair model, and with the overhauls that it allows.</summary>
    public ProcessForm With(RepairModel repair) => this with
    {
        Repair = repair,
        Overhaul = Overhaul is null || Restoration.AllowsRecent(repair) ? Overhaul : OverhaulModel.Whole,
    };
}
