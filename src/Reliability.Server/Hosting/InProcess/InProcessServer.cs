using Grpc.Core;
using Microsoft.Extensions.Logging.Abstractions;
using Reliability.Import;
using Reliability.Server.Errors;
using Reliability.Server.Files;
using Reliability.Server.Limits;
using Reliability.Server.Services;
using static Reliability.V1.PlanningService;
using static Reliability.V1.StudyService;

namespace Reliability.Server.Hosting.InProcess;

/// <summary>The embedded server without a socket, for a program that is its only caller.</summary>
internal static class InProcessServer
{
    /// <summary>The size of the largest file that it reads.</summary>
    public static long FileBytes => InputLimits.Default.Bytes;

    /// <param name="remote">A server that is to study the records, which are still read from their files here.</param>
    public static CallInvoker Open((StudyServiceClient Studies, PlanningServiceClient Planning)? remote = null)
    {
        var limits = ServerLimits.Embedded();
        var lanes = new Lanes(limits);
        var reader = new FileReader(lanes, limits);
        IRecordStudies studies = remote is { } other
            ? new RemoteStudies(other.Studies, other.Planning)
            : new LocalStudies(lanes, limits);
        var files = new FileStudy(reader, studies, limits, NullLogger<FileStudy>.Instance);
        object Service(string name) => name[(name.LastIndexOf('.') + 1)..] switch
        {
            nameof(EstimationService) => new EstimationService(limits),
            nameof(HypothesisTestService) => new HypothesisTestService(),
            nameof(OptimizationService) => new OptimizationService(new(new(), lanes, limits), limits),
            nameof(PlanningService) => new PlanningService(),
            nameof(ImportService) => new ImportService(reader, lanes, limits),
            nameof(ReportService) => new ReportService(lanes, limits),
            _ => new StudyService(lanes, files, limits, NullLogger<StudyService>.Instance),
        };

        return new InProcessInvoker(Service, new ErrorInterceptor(NullLogger<ErrorInterceptor>.Instance));
    }
}
