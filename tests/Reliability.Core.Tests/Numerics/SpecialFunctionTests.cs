using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Tests.Numerics;

// The expected values are mpmath's and SciPy's.
public class SpecialFunctionTests
{
    [Theory]
    [InlineData(-9, -1.1285884059538324e-19, 1.0279773571668915e-18)]
    [InlineData(-7.984, -7.083301082416343e-16, 5.7414389192158556e-15)]
    [InlineData(-5.109, -1.6193418991555492e-07, 8.569563344584282e-07)]
    [InlineData(-1.3, -0.10181180266765505, 0.18973503541925965)]
    [InlineData(0.0156, -0.7056717812641861, 0.8078422845190457)]
    [InlineData(2.484, -5.036600942523114, 2.8081738856026086)]
    [InlineData(5.51, -17.836139064110245, 5.681132126431487)]
    [InlineData(7.99, -34.93227276199892, 8.111511525848792)]
    public void The_normal_tail_keeps_its_digits_between_the_nodes(double z, double logReliability, double hazard)
    {
        Close.Relative(logReliability, NormalTail.At(z).LogReliability, 1e-13);
        Close.Relative(hazard, NormalTail.At(z).Hazard, 1e-13);
    }

    [Theory]
    [InlineData(0.7, 1e-16, 6.943984684637796e-12, 0.999999999993056)]
    [InlineData(3, 60, 1.0, 1.6295866529378224e-23)]
    [InlineData(20.5, 19, 0.39528285076287245, 0.6047171492371276)]
    [InlineData(1000, 900, 0.0005499022657117829, 0.9994500977342882)]
    [InlineData(100000, 100500, 0.9428967300239713, 0.057103269976028714)]
    public void The_incomplete_gamma_functions_keep_their_digits_in_both_tails(double s, double x, double lower, double upper)
    {
        Close.Relative(lower, IncompleteGamma.Lower(s, x), 1e-12);
        Close.Relative(upper, IncompleteGamma.Upper(s, x), 1e-12);
    }

    [Theory]
    [InlineData(1, 0.9, 2.705543454095404)]
    [InlineData(2, 5e-05, 0.0001000025000833365)]
    [InlineData(31115, 0.999, 31891.59069339547)]
    [InlineData(2000000, 0.025, 1996081.9666805877)]
    public void Chi_squared_quantiles_hold_for_any_degrees_of_freedom(double freedom, double probability, double expected) =>
        Close.Relative(expected, Quantiles.ChiSquared(freedom, probability));

    [Theory]
    [InlineData(1, 1, 0.99, 4052.1806954768217)]
    [InlineData(118, 12, 0.025, 0.4862106093260331)]
    [InlineData(1900, 900000, 0.975, 1.0646544033014402)]
    [InlineData(1000000, 800000, 0.975, 1.0041668582650614)]
    public void F_quantiles_hold_for_any_degrees_of_freedom(double numerator, double denominator, double probability, double expected) =>
        Close.Relative(expected, Quantiles.Fisher(numerator, denominator, probability), 1e-8);

    [Fact]
    public void The_vector_exponential_and_logarithm_agree_with_the_scalar_ones()
    {
        var random = new Random(1);
        double[] lanes = new double[2];
        for (int trial = 0; trial < 20_000; trial++)
        {
            double x = (random.NextDouble() - 0.5) * (trial % 2 == 0 ? 1400 : 2), power = Math.Exp(x);
            LaneMath.Exp<Lanes128>(x).Store(ref lanes[0], 0);
            Close.Relative(power, lanes[1], 5e-16);
            LaneMath.Log<Lanes128>(power).Store(ref lanes[0], 0);
            Close.Relative(Math.Log(power), lanes[1], 7e-16);
        }
    }
}
