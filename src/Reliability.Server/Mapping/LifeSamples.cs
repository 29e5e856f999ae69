using System.Runtime.InteropServices;
using Reliability.Core;
using Reliability.Core.Factors;
using Reliability.Core.Lifetimes;

namespace Reliability.Server.Mapping;

/// <summary>
/// Reads the records of lives with all that they say: modes, factors, names, and which are in service.
/// </summary>
internal static class LifeSamples
{
    public static LifeSample ToFullSample(IList<V1.LifeRecord> records)
    {
        bool allPlain = true;
        T[]? IfAny<T>(Func<V1.LifeRecord, bool> isGiven, Func<V1.LifeRecord, T> read) =>
            !allPlain && records.Any(isGiven) ? Field.Each("records", records, read) : null;

        // One pass, since a million records lie far apart in memory.
        var lives = Field.Each("records", records, record =>
        {
            allPlain &= record is { Mode.Length: 0, Name.Length: 0, TakenOut: false, Factors.Count: 0 };
            return LifeRequests.ToRecord(record);
        });
        var factors =
            IfAny(record => record.Factors.Count > 0, record => FactorRequests.ToValues("factors", record.Factors));
        return new(ImmutableCollectionsMarshal.AsImmutableArray(lives))
        {
            Modes = IfAny(record => record.Mode.Length > 0, ToMode),
            Factors = factors is null
                ? null
                : new FactorDesign(factors, "records", [.. lives.Select(life => (double)life.Count)]),
            PartNames = IfAny(record => record.Name.Length > 0, record => record.Name),
            TakenOut = IfAny(record => record.TakenOut, ToTakenOut),
        };
    }

    /// <summary>A record of a call that takes all lives as alike.</summary>
    public static LifeRecord ToPlainRecord(V1.LifeRecord record) => record is { Mode: "", Factors.Count: 0 }
        ? LifeRequests.ToRecord(record)
        : throw new InvalidInputException(
            record.Factors.Count > 0 ? "factors" : "mode",
            "has no bearing on this call; FitLife and AnalyzeLife take it");

    private static string ToMode(V1.LifeRecord record) => record is { HasSuspensionAge: true, Mode.Length: > 0 }
        ? throw new InvalidInputException("mode", "must be empty for a part that has not failed")
        : record.Mode;

    private static bool ToTakenOut(V1.LifeRecord record) => record is { HasSuspensionAge: false, TakenOut: true }
        ? throw new InvalidInputException("takenOut", "has no bearing on a part that has failed")
        : record.TakenOut;
}
