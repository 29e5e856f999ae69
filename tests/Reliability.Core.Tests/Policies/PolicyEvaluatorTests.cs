using MathNet.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;

namespace Reliability.Core.Tests.Policies;

public class PolicyEvaluatorTests
{
    [Fact]
    public void Every_reference_cell_holds()
    {
        Assert.Equal(270, CostReference.All.Count);
        Assert.All(CostReference.All, cell =>
            Close.Relative(cell.CostRate, PolicyEvaluator.Evaluate(cell.Model, new(cell.Age, cell.FailureLimit), cell.Costs).CostRate));
    }

    [Theory]
    [InlineData(1.5, 1200.0, 2)]
    [InlineData(0.7, 3000.0, 4)]
    [InlineData(3.0, null, 3)]
    [InlineData(2.0, 1500.0, null)]
    public void A_simulated_replacement_process_agrees_with_the_formula(double beta, double? age, int? limit)
    {
        const int Cycles = 200_000;
        var random = new Random(7);
        double money = 0, running = 0, stopped = 0, failures = 0;
        for (int cycle = 0; cycle < Cycles; cycle++)
        {
            double intensity = 0;
            for (int failure = 1; ; failure++)
            {
                intensity -= Math.Log(1 - random.NextDouble());
                double at = 1000 * Math.Pow(intensity, 1 / beta);
                if (at > age)
                {
                    (money, running, stopped) = (money + 5, running + age.Value, stopped + 20);
                    break;
                }

                failures++;
                if (failure == limit)
                {
                    (money, running, stopped) = (money + 12, running + at, stopped + 90);
                    break;
                }

                (money, stopped) = (money + 3, stopped + 30);
            }
        }

        var outcome = PolicyEvaluator.Evaluate(new(beta, 1000), new(age, limit), new(3, 5, 12), new(30, 20, 90));
        Close.Relative(money / (running + stopped), outcome.CostRate, 0.005);
        Close.Relative(running / (running + stopped), outcome.Availability, 0.001);
        Close.Relative((running + stopped) / Cycles, outcome.CycleLength, 0.005);
        Close.Relative(failures / Cycles, outcome.ExpectedFailures, 0.005);
    }

    [Fact]
    public void The_tube_settler_study_is_right_at_one_hour() => Close.Absolute(
        7_976_215.13, PolicyEvaluator.Evaluate(new(1.19, 9711.06), new(1, 1), new(null, 7_960_000, 905_415_000)).CostRate, 0.005);

    [Theory]
    [InlineData(601, 1, 93_665.99)]
    [InlineData(601, 2, 144_377.69)]
    [InlineData(2600, 4, 960_596.21)]
    public void The_impeller_study_s_table_comes_from_one_trapezoid_of_the_integral(double age, int limit, double published)
    {
        var model = new PowerLaw(1.431, 1736.315);
        double Survival(double at) => Math.Exp(-model.ExpectedFailures(at));
        double oneTrapezoid = NewtonCotes(Survival, 0.98 * age, 0.99 * age);
        Close.Absolute(published, ((1_250_000 * limit * (1 - Survival(age))) + 208_333.333) / oneTrapezoid, 0.005);
        Assert.InRange(published / PolicyEvaluator.Evaluate(model, new(age, limit), new(1_250_000, 208_333.333)).CostRate!.Value, 100, 1100);

        static double NewtonCotes(Func<double, double> function, double from, double to) =>
            MathNet.Numerics.Integration.NewtonCotesTrapeziumRule.IntegrateTwoPoint(function, from, to);
    }

    [Fact]
    public void Replacing_at_the_third_failure_runs_for_the_mean_age_at_that_failure() => Close.Relative(
        1000 * SpecialFunctions.Gamma(3.5) / 2, PolicyEvaluator.Evaluate(new(2, 1000), new(null, 3), null).CycleLength);

    [Theory]
    [InlineData(0.8, 0.0)]
    [InlineData(1.0, 0.003)]
    [InlineData(1.2, null)]
    public void Never_replacing_costs_its_long_run_limit(double beta, double? expected) =>
        Assert.Equal(expected, PolicyEvaluator.Evaluate(new(beta, 1000), new(null, null), new(3, 5)).CostRate);

    [Fact]
    public void A_policy_that_repairs_needs_the_repair_cost() => Assert.Equal(
        "costs.repair", Assert.Throws<InvalidInputException>(() => PolicyEvaluator.Evaluate(new(2, 1), new(1, 2), new(null, 1, 5))).Field);
}
