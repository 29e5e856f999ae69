using MathNet.Numerics;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Tests.Lifetimes;

public class LifeDistributionTests
{
    // From mpmath, at age 700.
    [Theory]
    [InlineData(LifeFamily.Weibull, 0.6636745315511, 0.0009717224145607, 0.001464155046435, 406.5099264729, 0.6987445470417)]
    [InlineData(LifeFamily.Exponential, 0.4965853037914, 0.0004965853037914, 0.001, 105.3605156578, 0.818730753078)]
    [InlineData(LifeFamily.Normal, 0.8413447460685, 0.0008065690817305, 0.0009586665697973, 615.5345303366, 0.7494652611367)]
    [InlineData(LifeFamily.Lognormal, 0.733127414068, 0.001173979217385, 0.001601330402953, 537.7422594856, 0.6787518429475)]
    public void Functions_match_high_precision_values(LifeFamily family, double reliability, double density, double hazard, double b10, double further)
    {
        var life = Lives.Named(family);
        Close.Relative(reliability, life.Reliability(700));
        Close.Relative(1 - reliability, life.FailureProbability(700));
        Close.Relative(density, life.Density(700));
        Close.Relative(hazard, life.Hazard(700));
        Close.Relative(b10, life.Quantile(0.1));
        Close.Relative(further, life.ConditionalReliability(700, 200));
    }

    [Theory]
    [InlineData(LifeFamily.Weibull)]
    [InlineData(LifeFamily.Exponential)]
    [InlineData(LifeFamily.Normal)]
    [InlineData(LifeFamily.Lognormal)]
    public void Moments_and_time_in_service_match_quadrature(LifeFamily family)
    {
        var life = Lives.Named(family);
        double from = family == LifeFamily.Normal ? -3000 : 0;
        Close.Relative(Integrate.GaussLegendre(age => age * life.Density(age), from, 40_000, 1024), life.Mean, 1e-8);
        Close.Relative(Integrate.GaussLegendre(age => Math.Pow(age - life.Mean, 2) * life.Density(age), from, 40_000, 1024), life.Variance, 1e-8);
        Assert.All(new[] { 1e-3, 50, 700, 4000 }, age => Close.Relative(Integrate.GaussLegendre(life.Reliability, 0, age, 256) / life.Reliability(0), life.Service(age), 1e-8));
    }

    [Fact]
    public void A_very_steep_Weibull_stays_finite()
    {
        var life = new WeibullLife(2000, 0.5);
        Assert.Equal((1, 0, 0), (life.Reliability(0.4), life.Reliability(0.9), life.Density(0.9)));
        Close.Relative(0.5 * Math.PI / Math.Sqrt(6) / 2000, life.StandardDeviation, 1e-3);
    }

    [Fact]
    public void The_normal_hazard_holds_where_reliability_underflows() => Close.Relative(100.00999800099926, new NormalLife(1, 1).Hazard(101));

    [Theory]
    [InlineData(0.8, HazardTrend.Falling)]
    [InlineData(1, HazardTrend.Constant)]
    [InlineData(2, HazardTrend.Rising)]
    public void The_Weibull_shape_names_the_phase(double shape, HazardTrend trend) => Assert.Equal(trend, new WeibullLife(shape, 1).HazardTrend);
}
