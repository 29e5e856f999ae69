namespace Reliability.Core.Processes;

internal enum RepairModel
{
    Minimal,
    Perfect,
    Kijima1,
    Kijima2,
}

internal enum OverhaulModel
{
    /// <summary>An overhaul takes back a share of all the wear.</summary>
    Whole,

    /// <summary>It takes back a share of the wear since the last overhaul.</summary>
    Recent,
}

/// <summary>A system's virtual age, now and just after its last repair or overhaul and its last overhaul.</summary>
internal readonly record struct Wear(double Age, double AfterWork, double AfterOverhaul)
{
    public Wear After(double time) => new(Age + time, AfterWork, AfterOverhaul);
}

/// <summary>What repairs and overhauls do to the virtual age.</summary>
/// <param name="Q">The share of the wear that a repair leaves: 1 under minimal repair and 0 under perfect.</param>
/// <param name="Overhaul">Null when nothing is known of overhauls.</param>
/// <param name="Rho">The share of the wear that an overhaul takes back.</param>
internal readonly record struct Restoration(
    RepairModel Repair, double Q, OverhaulModel? Overhaul = null, double Rho = 0)
{
    public static Restoration Minimal => new(RepairModel.Minimal, 1);

    public static bool HasQ(RepairModel repair) => repair is RepairModel.Kijima1 or RepairModel.Kijima2;

    public static bool AllowsRecent(RepairModel repair) => repair is RepairModel.Minimal or RepairModel.Kijima1;

    public Wear Repaired(in Wear wear)
    {
        double kept = Repair == RepairModel.Kijima1 ? wear.AfterWork : 0;
        double age = kept + (Q * (wear.Age - kept));
        return new(age, age, wear.AfterOverhaul);
    }

    public Wear Overhauled(in Wear wear)
    {
        double kept = Overhaul == OverhaulModel.Recent ? wear.AfterOverhaul : 0;
        double age = kept + ((1 - Rho) * (wear.Age - kept));
        return new(age, age, age);
    }

    /// <summary>
    /// The wear when watching starts again. Under minimal repair it ran on unseen. Otherwise watching starts at a
    /// failure, after which the age alone gives it.
    /// </summary>
    public Wear Resumed(in Wear wear, double age) => Repair == RepairModel.Minimal ? wear : new(Q * age, Q * age, 0);
}
