using Reliability.Core.Cycles;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;

namespace Reliability.Core.Studies;

/// <summary>
/// Carries a fitted process's uncertainty into the decision, by solving the problem again on rough meshes around the
/// likelihood region. It is for a system with the factors' terms in a row.
/// </summary>
internal sealed class ProcessUncertainty(ProcessFit fit, double[] row, ReplacementProblem problem, Work work)
{
    private const double StepsInSearch = 1e4;

    /// <summary>The profile-likelihood interval for the best age, or nothing when no plausible model has one.</summary>
    public Interval? BestAge(double? fittedAge, double level)
    {
        static double Log(double? age) => Math.Log(age ?? double.PositiveInfinity);

        Dictionary<RepairProcess, double> known = [];
        double LogAge(RepairProcess process) => known.TryGetValue(process, out double log)
            ? log
            : known[process] = Log(Best(ModelOf(process)).Age);

        var region = new ProcessRegion(fit, level);
        double least = -region.Greatest(row, process => -LogAge(process), isCostly: true).Value;
        double greatest = region.Greatest(row, LogAge, isCostly: true).Value;
        (least, greatest) = (Math.Min(least, Log(fittedAge)), Math.Max(greatest, Log(fittedAge)));
        return double.IsFinite(least) ? region.Between(Math.Exp(least), Elementary.IfFinite(Math.Exp(greatest))) : null;
    }

    /// <summary>The most that a policy's rate could exceed the true optimum's; null when that has no bound.</summary>
    public double? WorstExcess(PolicyOutcome policy, double level)
    {
        double Excess(RepairProcess process)
        {
            var model = ModelOf(process);
            double rate = model.WithLimit(policy.FailureLimit).Priced(policy.Age, problem.Tariff).Rate;
            return double.IsPositiveInfinity(rate) ? rate : Math.Max(0, rate - Best(model).Rate);
        }

        // The effect of overhauls, which these policies leave out, is no parameter of theirs.
        int parameters = 2 + fit.Form.Axes.Count(axis => axis != ScanAxis.Rho);
        var region = new ProcessRegion(fit, level, parameters);
        return Elementary.IfFinite(region.Greatest(row, Excess, isCostly: true).Value);
    }

    private ICycleModel ModelOf(RepairProcess process) =>
        new ProcessPolicies(process, fit.Records.Unit, MeshGrade.Rough, work).Model;

    private Candidate Best(ICycleModel model)
    {
        work.Spend(StepsInSearch);
        return PolicySearch.Best(model, problem, work.Cancellation);
    }
}
