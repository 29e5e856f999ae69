using Apache.Arrow.Flight;
using Apache.Arrow.Flight.Client;
using Google.Protobuf;
using Grpc.Core;
using Reliability.Server.Tests.Operation;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>A spoilt sweep must end over Flight as it does over the contract's own call.</summary>
public class RandomFlightTests
{
    [Fact]
    public async Task A_random_ticket_gets_the_cells_or_the_refusal_of_its_sweep()
    {
        await using var server =
            await ConfiguredServer.StartAsync("Limits:SweepCells=200000", "Limits:ModelSteps=20000000");
        var (client, flight, maker) = (server.Connect(), new FlightClient(server.Channel()), new RequestMaker(1));
        async Task<long> FlyAsync(byte[] command)
        {
            long cells = 0;
            var info = await flight.GetInfo(FlightDescriptor.CreateCommandDescriptor(command));
            foreach (var endpoint in info.Endpoints)
            {
                using var call = flight.GetStream(endpoint.Ticket);
                cells += (await call.ResponseStream.ReadAllAsync().AllAsync()).Sum(batch => batch.Length);
            }

            return cells;
        }

        int answered = 0;
        for (int mutant = 0; mutant < 25 * RandomRequestTests.Rounds; mutant++)
        {
            var request = (V1.SweepRequest)maker.Mutated(Requests.Sweep(7, 5));
            byte[] json = System.Text.Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(request));

            var expected = await OutcomeAsync(async () =>
                (await client.SweepAsync(request).AllAsync())[^1].Summary.CellCount);

            Assert.NotEqual(StatusCode.Internal, expected.Status);
            Assert.Equal(expected, await OutcomeAsync(() => FlyAsync(mutant % 2 == 0 ? json : request.ToByteArray())));
            answered += expected.Cells > 0 ? 1 : 0;
        }

        Assert.True(answered > 0);
    }

    private static async Task<(StatusCode Status, long Cells)> OutcomeAsync(Func<Task<long>> call)
    {
        try
        {
            return (StatusCode.OK, await call());
        }
        catch (RpcException refusal)
        {
            return (refusal.StatusCode, 0);
        }
    }
}
