using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using Reliability.Client;
using Reliability.Server.Limits;
using Reliability.Server.Tests.Operation;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>
/// Sends each call random requests, mending each by the server's refusals until it is answered, and then spoils the
/// answered ones a field at a time, which carries odd values past the checks and into the mathematics.
/// </summary>
public class RandomRequestTests
{
    // CI also runs a longer search: .ci/checks/random-requests.sh.
    internal static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("RANDOM_REQUEST_ROUNDS") ?? "2", null);

    public static TheoryData<string> Methods => [.. Contract.Methods.Keys];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task A_random_request_gets_an_answer_or_a_clear_refusal(string name)
    {
        await using var server = await ConfiguredServer.StartAsync(
            "Limits:Simulations=2000",
            "Limits:SweepCells=200000",
            "Limits:ModelSteps=20000000",
            "Logging:LogLevel:Default=Error");
        var trial = new Trial(server, server.Channel(), Contract.Methods[name]);
        int mutantsAnswered = 0;
        for (int round = 0; round < Rounds; round++)
        {
            var maker = new RequestMaker(round);
            var valid = await StartingRequests.ForAsync(Contract.Methods[name], round, server.Connect())
                ?? await trial.FindValidAsync(maker);
            for (int mutant = 0; mutant < 25; mutant++)
            {
                mutantsAnswered += await trial.RefusedFieldAsync(maker.Mutated(valid)) is null ? 1 : 0;
            }
        }

        Assert.True(trial.Faults.Count == 0, string.Join("\n\n", trial.Faults.Values));
        Assert.True(mutantsAnswered >= Rounds, $"Only {mutantsAnswered} spoilt requests reached the mathematics.");
    }

    private sealed class Trial(ConfiguredServer server, ChannelBase channel, MethodDescriptor method)
    {
        /// <summary>The first request that showed each fault.</summary>
        public Dictionary<string, string> Faults { get; } = [];

        public async Task<IMessage> FindValidAsync(RequestMaker maker)
        {
            string? field = null;
            for (int start = 0; start < (Faults.Count == 0 ? 20 : 5); start++)
            {
                var request = maker.Ordinary(method.InputType);
                for (int step = 0; step < 300; step++)
                {
                    if ((field = await RefusedFieldAsync(request)) is null)
                    {
                        return request;
                    }

                    maker.Mend(request, field);
                }
            }

            throw new InvalidOperationException($"No valid request was found; the last was refused for \"{field}\". {Faults.Values.FirstOrDefault()}");
        }

        /// <returns>Null for an answer; empty for a refusal that names no field.</returns>
        public async Task<string?> RefusedFieldAsync(IMessage request)
        {
            try
            {
                var answers = await channel.CallAsync(method, request.ToByteArray(), new(deadline: DateTime.UtcNow.AddSeconds(30)));
                var messages = answers.ConvertAll(method.OutputType.Parser.ParseFrom);
                if (messages is [V1.AnalyzeFleetResponse { Error: { } error }])
                {
                    return Judge(request, (StatusCode)error.Code, error.Field, error.Message);
                }

                // A study of files gives a group's failure inside its answer.
                Note(request, TakeLog() is { Length: > 0 } logged ? logged : null);
                Note(request, messages.Count == 0 ? "No message." : messages.Select(NotFinite).FirstOrDefault(fault => fault is not null));
                return null;
            }
            catch (RpcException error)
            {
                return Judge(request, error.StatusCode, error.GetFieldViolation()?.Field ?? "", error.Status.Detail);
            }
        }

        private static string? NotFinite(IMessage answer) => RequestMaker.Places(answer)
            .Where(place => RequestMaker.ValueAt(place.Message, place.Field, place.Index) switch
            {
                double value => !double.IsFinite(value),
                V1.GridTile { Float32Values.IsEmpty: false } tile => !tile.AsFloats().ToArray().All(float.IsFinite),
                V1.GridCells cells => !cells.AsRows().All(cell => double.IsFinite(cell.Value)),
                V1.GridTile tile => !Array.TrueForAll(tile.AsDoubles().ToArray(), double.IsFinite),
                string text => text.Contains("NaN") || text.Contains("Infinity"),
                _ => false,
            })
            .Select(place => $"{place.Field.FullName} is not finite.")
            .FirstOrDefault();

        private string Judge(IMessage request, StatusCode code, string field, string message)
        {
            // A field's path must at least begin in this request, or no client could find it.
            string first = field.Split('.', '[')[0];
            bool isKnown = method.InputType.FindFieldByName(first) is not null || method.InputType.Oneofs.Any(oneof => oneof.Name == first);
            string logged = TakeLog();
            Note(request, code switch
            {
                StatusCode.InvalidArgument => isKnown ? null : $"The request has no field \"{field}\": {message}",
                StatusCode.OutOfRange => null,
                StatusCode.ResourceExhausted when !message.Contains("more memory than there is") => null,
                _ => $"{code}: {logged}",
            });
            return field;
        }

        private string TakeLog()
        {
            var errors = server.Entries.Where(entry => entry.Level >= LogLevel.Error);
            string logged = string.Concat(errors.Select(entry => entry.Text));
            server.Entries.Clear();
            return logged;
        }

        private void Note(IMessage request, string? fault)
        {
            if (fault is not null)
            {
                Faults.TryAdd(fault, $"{request}\n{fault}");
            }
        }
    }
}
