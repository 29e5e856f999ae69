using Reliability.Core;
using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Riok.Mapperly.Abstractions;

namespace Reliability.Server.Mapping;

/// <summary>
/// Writes Core's results as messages. Mapperly generates the code from the members' names, and fails the build when a field
/// has no source. A null leaves its field absent.
/// </summary>
[Mapper(
    AllowNullPropertyAssignment = false,
    EnumMappingStrategy = EnumMappingStrategy.ByName,
    RequiredMappingStrategy = RequiredMappingStrategy.Target,
    RequiredEnumMappingStrategy = RequiredMappingStrategy.Source)]
internal static partial class Responses
{
    public static partial V1.Notice ToMessage(this Notice notice);

    public static partial V1.TestResult ToMessage(this TestResult test);

    public static partial V1.PolicyOutcome ToMessage(this PolicyOutcome outcome);

    public static IEnumerable<V1.Notice> ToMessages(this IEnumerable<Notice> notices) => notices.Select(ToMessage);

    // Every double of every response passes through here, which is what keeps NaN and infinity off the wire.
    [UserMapping(Default = true)]
    private static double Finite(double value) => double.IsFinite(value) ? value : throw new OverflowException();
}
