using Grpc.Core;
using Reliability.Core.Studies;
using Reliability.Server.Mapping;

namespace Reliability.Server.Services;

internal sealed partial class StudyService
{
    public override Task<V1.AnalyzeLifeResponse> AnalyzeLife(V1.AnalyzeLifeRequest request, ServerCallContext context) =>
        Task.FromResult(Analyze(request, context.CancellationToken));

    private static V1.AnalyzeLifeResponse Analyze(V1.AnalyzeLifeRequest request, CancellationToken cancellation) =>
        LifeStudy.Run(LifeRequests.ToSample(request.Records), LifeRequests.ToStudyOptions(request), cancellation).ToMessage();
}
