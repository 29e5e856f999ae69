using Google.Protobuf.Reflection;

namespace Reliability.Server.Limits;

/// <summary>Every service and call of the contract, found from the generated code so that none can be forgotten.</summary>
internal static class Contract
{
    public static IReadOnlyList<ServiceDescriptor> Services { get; } =
    [
        .. typeof(V1.Notice).Assembly.GetExportedTypes()
            .Select(type => type.GetProperty("Descriptor"))
            .Where(property => property?.PropertyType == typeof(ServiceDescriptor))
            .Select(property => (ServiceDescriptor)property!.GetValue(null)!),
    ];

    /// <summary>The calls by their full names, such as /reliability.v1.StudyService/AnalyzeFleet.</summary>
    public static IReadOnlyDictionary<string, MethodDescriptor> Methods { get; } = Services.SelectMany(service => service.Methods)
        .ToDictionary(method => $"/{method.Service.FullName}/{method.Name}");
}
