using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using Reliability.Core.Tests.Repairable;

namespace Reliability.Core.Tests.Processes;

public class VirtualAgeTests
{
    private static readonly Fleet Pumps =
        new([Fleets.Watched("Z", 100, 30, 70, 95), Fleets.Watched("A", 80, 45)]);

    [Fact]
    public void Under_perfect_repair_each_system_starts_anew_at_its_own_failures()
    {
        var systems = Charted(RepairModel.Perfect);
        Assert.Equal(["Z", "A"], systems.Select(each => each.System));
        Assert.Equal([0, 30, 30, 70, 70, 95, 95, 100], systems[0].Line.Ages);
        Assert.Equal([0, 30, 0, 40, 0, 25, 0, 5], systems[0].Line.Values);
    }

    [Fact]
    public void Under_minimal_repair_there_is_nothing_to_show() => Assert.Empty(Charted(RepairModel.Minimal));

    private static VirtualAges[] Charted(RepairModel repair) =>
        VirtualAges.Of(Pumps.Fit(new(repair, IntensityForm.PowerLaw))!, Pumps.ByName.Select(system => system.Name));
}
