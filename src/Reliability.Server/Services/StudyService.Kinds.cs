using Reliability.Server.Mapping;

namespace Reliability.Server.Services;

internal sealed partial class StudyService
{
    private static void Answer(V1.AnalyzeFleetRequest request, V1.AnalyzeFleetResponse response, CancellationToken cancellation)
    {
        switch (request.StudyCase)
        {
            case V1.AnalyzeFleetRequest.StudyOneofCase.Repairable:
                response.Repairable = Field.Within("repairable", () => Analyze(request.Repairable, cancellation));
                break;
            case V1.AnalyzeFleetRequest.StudyOneofCase.Life:
                response.Life = Field.Within("life", () => Analyze(request.Life, cancellation));
                break;
            default:
                throw Field.Missing("study");
        }
    }
}
