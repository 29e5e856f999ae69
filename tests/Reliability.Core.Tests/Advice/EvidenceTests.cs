using MathNet.Numerics;
using Reliability.Core.Advice;
using Reliability.Core.Lifetimes;
using static Reliability.Core.Tests.Advice.Advising;

namespace Reliability.Core.Tests.Advice;

public class EvidenceTests
{
    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(2, 0.05)]
    [InlineData(3, 0.3)]
    [InlineData(3, 0.01)]
    public void The_sampler_integrates_a_normal_likelihood(int dimensions, double deviation)
    {
        double[] centre = [1.5, -1, 0.5];
        double variance = deviation * deviation;
        var sampler = new ShapeSampler(
            dimensions, z => -z.Select((each, at) => Math.Pow(each - centre[at], 2)).Sum() / (2 * variance), -1e9);

        double exact = centre.Take(dimensions)
            .Sum(mean => (Math.Log(variance / (1 + variance)) / 2) - (mean * mean / (2 * (1 + variance))));
        Assert.Equal(exact, sampler.LogEvidence, 0.15);
    }

    [Fact]
    public void The_odds_of_a_Weibull_against_a_constant_hazard_are_those_of_a_quadrature()
    {
        double[] lives = Weibull(12, 1.5, scale: 1);
        var advice = Of(LifeSample.OfFailures(lives), new(new(null, 1, 5)));

        // Over a flat ln λ the likelihood integrates to Γ(n)·β^n·Π t^(β−1) / (Σ t^β)^n.
        double Evidence(double beta) => lives.Aggregate(
            1.0, (product, age) => product * beta * Math.Pow(age, beta - 1) / lives.Sum(each => Math.Pow(each, beta)));
        double weibull = Integrate.OnClosedInterval(
            z => Evidence(2 * Math.Exp(z / 2)) / Evidence(1) * Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau), -7, 5);
        double Weight(string name) => advice.Models.Single(model => model.Name == name).Weight;
        Near(0.45 / 0.25 * weibull, Weight("Weibull") / Weight("Constant hazard"), 0.05);
    }

    [Fact]
    public void Frailty_integrates_as_a_quadrature_of_negative_binomials()
    {
        int[] counts = [2, 9, 4, 15];
        void Spells(SpellSink sink)
        {
            foreach (var (system, count) in counts.Index())
            {
                sink(system, 0, 1, 1, count);
            }
        }

        SystemGroup[] groups = [.. counts.Select((count, system) => new SystemGroup([system], count))];
        var likelihood = new BandLikelihoods(new(Spells, 4, [], areLives: false), groups, 1);
        likelihood.Load(RateShape.Constant.Fill, []);

        const double Shape = 1 / 0.3;
        double Term(int count, double rate) => Math.Pow(rate, count) * SpecialFunctions.Gamma(count + Shape)
            * Math.Pow(Shape, Shape) / SpecialFunctions.Gamma(Shape) / Math.Pow(Shape + rate, count + Shape);
        double exact = Integrate.GaussLegendre(
            log => counts.Aggregate(1.0, (product, count) => product * Term(count, Math.Exp(log))), -1, 6, 64);
        Assert.Equal(Math.Log(exact), likelihood.Integrate(FrailtyLevel.Of(0.3, 1, counts)).LogEvidence, 0.03);
    }
}
