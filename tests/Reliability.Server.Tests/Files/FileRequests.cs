using Google.Protobuf;
using Reliability.V1;

namespace Reliability.Server.Tests.Files;

/// <summary>Requests with files, for the tests of the calls that take them.</summary>
internal static class FileRequests
{
    public static InputFile Text(string text, string name = "log.csv") =>
        new() { Name = name, Content = ByteString.CopyFromUtf8(text) };

    public static InputFile Example(string name) => Text(File.ReadAllText(Repository.Example(name)), name);

    public static AnalyzeFilesRequest Impellers()
    {
        var costs = new Costs { Repair = 1250000, PlannedReplacement = 208333.333 };
        return new()
        {
            Files = new() { Log = Example("impellers.csv") },
            Study = new() { Repairable = new() { Problem = new() { Costs = costs }, IncludeCharts = true } },
        };
    }

    /// <summary>One for each kind of study.</summary>
    public static AnalyzeFilesRequest[] OfEachKind()
    {
        var costs = new Costs { PlannedReplacement = 1, FailureReplacement = 9 };
        var life = new AnalyzeLifeRequest { Problem = new() { Costs = costs }, IncludeCharts = true };
        var (log, parts, fmea) = (
            Example("wrapper-log.csv"), Example("wrapper-parts.csv"), Example("wrapper-fmea.csv"));
        return
        [
            Impellers(),
            new() { Files = new() { Log = log }, Study = new() { Life = life } },
            new() { Files = new() { Log = log, Parts = parts, Fmea = fmea }, Study = new() { Plan = new() } },
            new() { Files = new() { Parts = parts }, Study = new() { Spares = new() } },
            new() { Files = new() { Fmea = fmea }, Study = new() { FailureModes = new() } },
        ];
    }

    public static ImportFilesRequest OfLog(string log) => new() { Files = new() { Log = Text(log) } };
}
