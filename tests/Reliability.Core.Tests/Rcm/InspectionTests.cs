using Reliability.Core.Numerics;
using Reliability.Core.Rcm;

namespace Reliability.Core.Tests.Rcm;

public sealed class InspectionTests
{
    [Theory]
    [InlineData(20, 52.93, 0.5, 160.8)]
    [InlineData(15, 48.66, 0.5, 193.7)]
    [InlineData(13, 66.57, 0.75, 217.8)]
    public void The_wrapper_intervals_are_the_same_in_hours_and_in_minutes(int failuresIn24Months, double repairMinutes, double inspectionHours, double hours)
    {
        Close.Absolute(hours, Inspection.Routine(195, failuresIn24Months / 24.0, repairMinutes / 60, inspectionHours).Interval, 0.05);
        Close.Absolute(hours, Inspection.Routine(195 * 60, failuresIn24Months / 24.0, repairMinutes, inspectionHours * 60).Interval / 60, 0.05);
    }

    [Fact]
    public void More_inspections_or_fewer_lose_more_time()
    {
        static double Lost(double count) => ((3 / count * 24) + (count * 8)) / 720;
        var best = Inspection.Routine(720, 3, 24, 8);
        Close.Relative(3, best.InspectionsPerPeriod);
        Close.Relative(Lost(3), best.Unavailability);
        Assert.True(Math.Min(Lost(2.99), Lost(3.01)) > best.Unavailability);
    }

    [Fact]
    public void A_simulated_hidden_failure_goes_unnoticed_for_the_stated_share_of_time()
    {
        var test = Inspection.FailureFinding(1000, 0.2);
        var random = new SeededRandom(9);
        double unnoticed = Enumerable.Range(0, 100_000).Average(_ => Math.Max(0, 1 - (1000 * random.NextExponential() / test.Interval)));
        Close.Relative(400, test.Interval);
        Close.Absolute(unnoticed, test.Unavailability, Close.Simulated);
    }
}
