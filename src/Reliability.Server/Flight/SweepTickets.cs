using System.Text;
using Apache.Arrow.Flight;
using Google.Protobuf;
using Reliability.Core;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using Reliability.V1;

namespace Reliability.Server.Flight;

/// <summary>A ticket is the request for a slice, so any replica can answer it, and it grants nothing.</summary>
internal static class SweepTickets
{
    private const long CellsInSlice = 1 << 20;
    private const long CellsInSearch = 1 << 26;
    private const int MostSlices = 1024;

    // The request and all its tickets must go out in the 4 MB that readers accept.
    private const int LongestRequest = 1 << 20;
    private const int RoomForSlice = 64;

    // Two bytes of JSON can be an age, which is boxed, listed, copied and written out again.
    private const int MemoryForEachByte = 64;
    private const int AllTicketsBytes = 2 << 20;

    public static InvalidInputException NoCommand() => new("descriptor", "must be a command that holds a SweepRequest");

    /// <summary>Reads a request in protobuf's JSON form or its binary one.</summary>
    /// <param name="field">What Flight calls these bytes.</param>
    public static SweepRequest Read(ByteString bytes, string field)
    {
        RefuseIfLong(bytes.Length, field);
        MemoryClaim.Current?.Grow((long)MemoryForEachByte * bytes.Length);
        try
        {
            return bytes.Span[Ascii.TrimStart(bytes.Span)] is [(byte)'{', ..]
                ? SweepRequest.Parser.ParseJson(bytes.ToStringUtf8())
                : SweepRequest.Parser.WithDiscardUnknownFields(true).ParseFrom(bytes);
        }
        catch (Exception error) when (error is IOException or FormatException or InvalidOperationException)
        {
            // The parser quotes the caller's text, and a status has little room.
            string cause = error.Message[..Math.Min(error.Message.Length, 200)];
            throw new InvalidInputException(field, $"must be a SweepRequest, as JSON or protobuf ({cause})");
        }
    }

    /// <summary>Slices by age, since a row is computed from those below it, and never through a block.</summary>
    public static List<FlightEndpoint> Split(SweepRequest request, SweepOrder order)
    {
        int size = request.CalculateSize() + RoomForSlice;
        RefuseIfLong(size, "command");
        var whole = order.Grid.Run;
        long most = Math.Min(MostSlices, AllTicketsBytes / size);
        long cells = order.Selector is null ? CellsInSlice : CellsInSearch;
        long agesInSlice = Math.Max(
            Math.Max(1, cells / (order.Grid.LastFailureLimit ?? 1)), (whole.Count + most - 1) / most);
        long together = order.Selector is { } selector ? selector.AgesTogether ?? whole.End : 1;
        MemoryClaim.Current?.Grow(2L * size * ((whole.Count / agesInSlice) + 1));
        var part = request.Clone();
        part.Slice ??= new();
        List<FlightEndpoint> endpoints = [];
        for (long first = whole.First, end; first < whole.End; first = end)
        {
            end = Math.Min(whole.End, (first + agesInSlice + together - 1) / together * together);
            (part.Slice.AgeOffset, part.Slice.AgeCount) = (first, end - first);

            // With no location a reader uses the address that it called, which may be a balancing proxy's.
            endpoints.Add(new(new FlightTicket(part.ToByteString()), []));
        }

        return endpoints;
    }

    private static void RefuseIfLong(int bytes, string field)
    {
        if (bytes > LongestRequest)
        {
            throw new InvalidInputException(field, "must fit in 1 MB: list fewer ages, or give a range");
        }
    }
}
