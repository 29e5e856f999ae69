using Reliability.Core.Grids;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Tests.Policies;

namespace Reliability.Core.Tests.Grids;

public class PowerLawKernelTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_reference_cell_holds_among_other_ages_and_limits(int width)
    {
        var random = new Random(width);
        Assert.All(CostReference.All, cell =>
        {
            double[] ages = [.. Enumerable.Range(0, 19).Select(_ => cell.Model.Theta * Math.Exp(((random.NextDouble() * 16) - 8) / cell.Model.Beta))];
            int position = random.Next(ages.Length);
            ages[position] = cell.Age;
            var limits = new FailureLimitRange(Math.Max(1, cell.FailureLimit - random.Next(12)), cell.FailureLimit + random.Next(12));
            double[] values = Fill(new(cell.Model, limits, cell.Costs) { Width = width }, ages);
            Close.Relative(cell.CostRate, values[((cell.FailureLimit - limits.First) * ages.Length) + position]);
        });
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_metric_agrees_with_the_closed_form(int width)
    {
        var random = new Random(3 + width);
        double LogUniform(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        for (int trial = 0; trial < 160; trial++)
        {
            var metric = (GridMetric)(trial % 4);
            var model = new PowerLaw(LogUniform(0.12, 30), LogUniform(1e-6, 1e9));
            var costs = metric == GridMetric.CostRate ? new Costs(LogUniform(1e-4, 1e6), 1, LogUniform(1e-3, 1e8)) : null;
            double Duration() => random.Next(4) == 0 ? 0 : model.Theta * LogUniform(1e-5, 1);
            var durations = metric == GridMetric.ExpectedFailures || trial % 8 == 0 ? null : new Durations(Duration(), Duration(), Duration());
            double[] ages = [.. Enumerable.Range(0, random.Next(1, 20)).Select(i => model.Theta * Math.Pow(LogUniform(i % 2 == 0 ? 1e-9 : 1, 1500), 1 / model.Beta))];
            int first = trial % 5 == 0 ? random.Next(1, 1500) : 1;
            double[] values = Fill(new(model, new(first, first + 90), costs, durations, metric) { Width = width }, ages);
            for (int cell = 0; cell < values.Length; cell++)
            {
                var outcome = PolicyEvaluator.Outcome(model, ages[cell % ages.Length], first + (cell / ages.Length), costs, durations);
                double?[] metrics = [outcome.CostRate, outcome.Availability, outcome.ExpectedFailures, outcome.CycleLength];
                Close.Relative(metrics[(int)metric]!.Value, values[cell]);
            }
        }
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(1.431)]
    public void A_cell_has_the_same_bits_whatever_its_neighbours(double beta)
    {
        var random = new Random(5);
        var kernel = new PowerLawKernel(new(beta, 1000), new(1, 900), new(1, 5, 5));
        double[] ages = [.. Enumerable.Range(0, 150).Select(_ => 1000 * Math.Exp(((random.NextDouble() * 10) - 3) / beta))];
        double[] together = Fill(kernel, ages);
        for (int age = 0; age < ages.Length; age++)
        {
            Assert.Equal(Fill(kernel, [ages[age]]), Enumerable.Range(0, 900).Select(row => together[(row * ages.Length) + age]));
        }
    }

    [Fact]
    public void Filling_allocates_nothing_for_each_cell()
    {
        var kernel = new PowerLawKernel(new(1.431, 1736), new(1, 100), new(1, 5));
        double[] ages = [.. Enumerable.Range(1, 1000).Select(age => age * 30.0)], values = Fill(kernel, ages);
        long before = GC.GetAllocatedBytesForCurrentThread();
        kernel.Fill(ages, 0, 100, values, default);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 256);
    }

    private static double[] Fill(PowerLawKernel kernel, double[] ages)
    {
        double[] values = new double[ages.Length * kernel.FailureLimits.Count];
        kernel.Fill(ages, 0, kernel.FailureLimits.Count, values, default);
        return values;
    }
}
