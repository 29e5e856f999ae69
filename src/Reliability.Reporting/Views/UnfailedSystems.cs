using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>A system that never failed shows nothing of wear, whatever parameters it takes from its fleet.</summary>
internal static class UnfailedSystems
{
    private const int MostNamed = 3;

    /// <summary>Whether its model is its own, or one that the fit takes to hold for it.</summary>
    public static bool HasVerdict(this PowerLawFit fit, SystemSummary system) =>
        system.HasModelIndex && (system.Failures > 0 || !fit.Models[system.ModelIndex].Borrowed);

    /// <summary>The systems of a model that have a verdict.</summary>
    public static List<string> JudgedBy(this PowerLawFit fit, int model) =>
        [.. fit.Systems.Where(each => fit.HasVerdict(each) && each.ModelIndex == model).Select(each => each.Name)];

    /// <summary>A sentence to follow the lead, with its space. Empty when every system has failed.</summary>
    public static string Caveat(PowerLawFit fit)
    {
        var unfailed = fit.Systems.Where(system => system.Failures == 0).ToList();
        string names = Named(unfailed.ConvertAll(system => system.Name));
        return unfailed.Count == 0 || fit.HasVerdict(unfailed[0])
            ? OfWholeFleet(fit)
            : $" No verdict for {names}, which never failed.";
    }

    /// <summary>The same for a finding that covers every system.</summary>
    public static string OfWholeFleet(PowerLawFit fit) =>
        fit.Systems.Where(system => system.Failures == 0).Select(system => system.Name).ToList() is [_, ..] names
            ? $" This is a finding on the fleet as a whole: {Named(names)} never failed."
            : "";

    /// <summary>The advice without the systems that have no verdict, unless it is for the fleet as a whole.</summary>
    public static IList<Advice> Judged(AnalyzeRepairableResponse study)
    {
        var fit = study.Fit;
        var unjudged = fit.Systems.Where(system => !fit.HasVerdict(system)).Select(system => system.Name).ToHashSet();
        Advice Without(Advice advice)
        {
            var copy = advice.Clone();
            copy.Systems.Clear();
            copy.Systems.AddRange(advice.Systems.Where(name => !unjudged.Contains(name)));
            return copy;
        }

        return study.Advice.Count <= 1 || unjudged.Count == 0
            ? study.Advice
            : [.. study.Advice.Select(Without).Where(advice => advice.Systems.Count > 0)];
    }

    public static string Named(IReadOnlyList<string> systems) =>
        systems.Count <= MostNamed ? PlanWords.List(systems) : Count(systems.Count, "system");
}
