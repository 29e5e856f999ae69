using Google.Protobuf;
using Reliability.V1;

namespace Reliability.Reporting.Blocks;

/// <summary>One question to the server, its answer, and that answer in words.</summary>
/// <param name="Name">The group or component that it is about; empty when the input has only the one.</param>
/// <param name="Unit">The unit of time of the request and the response.</param>
/// <param name="Blocks">The recommendation, then the evidence. They are worked out only if they are shown.</param>
internal sealed record Finding(string Name, IMessage Request, IMessage Response, TimeUnit Unit, IEnumerable<Block> Blocks, IReadOnlyList<Notice> Notices);
