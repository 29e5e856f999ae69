using Reliability.Core.Cycles;
using Reliability.Core.Numerics;

namespace Reliability.Core.Processes;

/// <summary>
/// A model whose best age is sought only up to a cap. Under a wide frailty a few units never seem to fail, and a
/// failure limit with no age would look free on their account alone.
/// </summary>
/// <param name="searched">The same model, in a form that may be rougher and quicker.</param>
internal sealed class CappedCycles(ICycleModel inner, ICycleModel searched, double latestAge) : ICycleModel
{
    public double LeastSaving => MeshGrade.LeastSaving;

    public CycleCurve WithLimit(int? failureLimit) =>
        new Curve(inner.WithLimit(failureLimit), searched.WithLimit(failureLimit), latestAge);

    public double Rocof(double age) => inner.Rocof(age);

    private sealed class Curve(CycleCurve inner, CycleCurve searched, double latestAge) : CycleCurve(inner.FailureLimit)
    {
        private const int Nodes = 160;
        private const double Spacing = 0.08;

        public override Cycle At(double? age) => inner.At(age);

        public override double AgeAtFailures(double expected) => inner.AgeAtFailures(expected);

        public override Candidate? KnownBest(Tariff tariff)
        {
            Candidate Before(double logRatio) => searched.Priced(latestAge * Math.Exp(-logRatio), tariff);

            double[] best = [Spacing * Enumerable.Range(0, Nodes).MinBy(node => Before(node * Spacing).Rate)];
            BoxAscent.Climb(point => -Before(point[0]).Rate, best, [new(0, 200, Spacing)], 1e-6);
            return FailureLimit is null
                ? Priced(null, tariff).UnlessBeatenBy(Before(best[0]), MeshGrade.LeastSaving)
                : Before(best[0]);
        }
    }
}
