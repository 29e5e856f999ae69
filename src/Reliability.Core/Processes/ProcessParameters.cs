using Reliability.Core.Repairable;

namespace Reliability.Core.Processes;

/// <summary>A repair process as its users state it: the kind of each part, and the parameters by name.</summary>
internal sealed record ProcessParameters(RepairModel RepairModel, IntensityForm Intensity)
{
    public double? Beta { get; init; }

    public double? Theta { get; init; }

    public double? Beta2 { get; init; }

    public double? Theta2 { get; init; }

    public double? InitialRate { get; init; }

    public double? Growth { get; init; }

    public double? Q { get; init; }

    public OverhaulModel? OverhaulModel { get; init; }

    public double? Rho { get; init; }

    public double? FrailtyVariance { get; init; }

    public double? RateRatio { get; init; }

    public static ProcessParameters Of(RepairProcess process)
    {
        var (intensity, restoration, frailty) = process;
        var bathtub = intensity as BathtubIntensity;
        var power = bathtub?.Early ?? intensity as PowerIntensity;
        return new(restoration.Repair, intensity.Form)
        {
            Beta = power?.Beta,
            Theta = power?.Theta,
            Beta2 = bathtub?.Late.Beta,
            Theta2 = bathtub?.Late.Theta,
            InitialRate = (intensity as LogLinearIntensity)?.InitialRate,
            Growth = (intensity as LogLinearIntensity)?.Growth,
            Q = Restoration.HasQ(restoration.Repair) ? restoration.Q : null,
            OverhaulModel = restoration.Overhaul,
            Rho = restoration.Overhaul is null ? null : restoration.Rho,
            FrailtyVariance = frailty > 0 ? frailty : null,
        };
    }

    /// <summary>Refuses kinds that do not go together. Those that are null are still open.</summary>
    public static void RequireCompatible(RepairModel? repair, IntensityForm? intensity, OverhaulModel? overhaul)
    {
        if (intensity == IntensityForm.Bathtub && repair is not (null or RepairModel.Minimal))
        {
            throw new InvalidInputException("intensity", "can be a bathtub only under minimal repair");
        }

        if (overhaul == Processes.OverhaulModel.Recent && repair is { } named && !Restoration.AllowsRecent(named))
        {
            throw new InvalidInputException("overhaulModel", "can be recent only under minimal repair or Kijima I");
        }
    }

    public RepairProcess ToProcess()
    {
        RequireCompatible(RepairModel, Intensity, OverhaulModel);
        bool isLogLinear = Intensity == IntensityForm.LogLinear, isBathtub = Intensity == IntensityForm.Bathtub;
        RequireIf(!isLogLinear, "the power law and the bathtub", ("beta", Beta), ("theta", Theta));
        RequireIf(isBathtub, "the bathtub intensity", ("beta2", Beta2), ("theta2", Theta2));
        RequireIf(isLogLinear, "the log-linear intensity", ("initialRate", InitialRate), ("growth", Growth));
        RequireIf(Restoration.HasQ(RepairModel), "the Kijima repair models", ("q", Q));
        RequireIf(Rho is not null || OverhaulModel is not null, "an overhaul model", ("rho", Rho));

        var usual = Restoration.AllowsRecent(RepairModel) ? Processes.OverhaulModel.Recent : default;
        var restoration = new Restoration(
            RepairModel,
            Require.InRange(Q ?? (RepairModel == RepairModel.Minimal ? 1 : 0), 0, 1, "q"),
            Rho is null ? null : OverhaulModel ?? usual,
            Require.InRange(Rho ?? 0, 0, 1, "rho"));
        var intensity = ToIntensity().Times(Require.Positive(RateRatio ?? 1, "rateRatio"));
        return Require.IsPositive(intensity.Scale) || (RateRatio is null && intensity.Scale > 0)
            ? new(intensity, restoration, Require.InRange(FrailtyVariance ?? 0, 0, 200, "frailtyVariance"))
            : throw new InvalidInputException("rateRatio", "must leave the first failure between 1e-100 and 1e100");
    }

    private static void RequireIf(bool isUsed, string user, params (string Field, double? Value)[] parameters)
    {
        foreach (var (field, value) in parameters)
        {
            if (isUsed != value.HasValue)
            {
                throw new InvalidInputException(field, isUsed ? $"is required for {user}" : $"is only for {user}");
            }
        }
    }

    private Intensity ToIntensity()
    {
        if (Intensity == IntensityForm.LogLinear)
        {
            double rate = Require.Positive(InitialRate!.Value, "initialRate");
            double most = Math.Min(Require.Largest, 1e100 * rate);
            return new LogLinearIntensity(rate, Require.InRange(Growth!.Value, -most, most, "growth"));
        }

        bool isBathtub = Intensity == IntensityForm.Bathtub;
        double least = RepairModel == RepairModel.Minimal ? PowerLaw.LeastBeta : RepairProcess.LeastMeshShape;
        double beta = Require.InRange(Beta!.Value, least, isBathtub ? 1 : RepairProcess.GreatestShape, "beta");
        var power = new PowerIntensity(beta, Require.Positive(Theta!.Value, "theta"));
        if (!isBathtub)
        {
            return power;
        }

        return Beta2 is > 1 and <= BathtubIntensity.GreatestShape
            ? new BathtubIntensity(power, new(Beta2.Value, Require.Positive(Theta2!.Value, "theta2")))
            : throw Require.Refusal("beta2", "above 1 and at most 20", Beta2!.Value);
    }
}
