using Reliability.Server.Hosting.InProcess;

namespace Reliability.Server.Tests;

public class RehearsalTests
{
    // Nobody waits for a rehearsal, so one that stopped short would show only as a slower start.
    [Fact]
    public async Task Each_rehearsal_goes_as_far_as_the_text_of_its_advice()
    {
        Assert.Contains("What the records could mean", (await Rehearsal.OfSystems()).Content.ToStringUtf8());
        Assert.Contains("What the records could mean", (await Rehearsal.OfParts()).Content.ToStringUtf8());
    }
}
