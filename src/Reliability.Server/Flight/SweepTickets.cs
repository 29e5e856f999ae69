using System.Text;
using Apache.Arrow.Flight;
using Google.Protobuf;
using Reliability.Core;
using Reliability.Core.Grids;
using Reliability.Server.Limits;
using Reliability.V1;

namespace Reliability.Server.Flight;

/// <summary>A ticket is the request for a slice, so any replica can answer it, and it grants nothing.</summary>
internal static class SweepTickets
{
    private const long CellsInSlice = 1 << 20;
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

    /// <summary>Slices by age, since a row is computed from those below it.</summary>
    public static List<FlightEndpoint> Split(SweepRequest request, Sweep whole)
    {
        int size = request.CalculateSize() + RoomForSlice;
        RefuseIfLong(size, "command");
        long most = Math.Min(MostSlices, AllTicketsBytes / size);
        long agesInSlice = Math.Max(
            Math.Max(1, CellsInSlice / (whole.LastFailureLimit ?? 1)), (whole.AgeCount + most - 1) / most);
        MemoryClaim.Current?.Grow(2L * size * ((whole.AgeCount / agesInSlice) + 1));
        var part = request.Clone();
        part.Slice ??= new();
        List<FlightEndpoint> endpoints = [];
        for (long done = 0; done < whole.AgeCount; done += agesInSlice)
        {
            part.Slice.AgeOffset = (request.Slice?.AgeOffset ?? 0) + done;
            part.Slice.AgeCount = Math.Min(agesInSlice, whole.AgeCount - done);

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
