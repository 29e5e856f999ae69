using System.Collections.Concurrent;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Reliability.Server.Limits;

/// <summary>Every service and call of the contract, found from the generated code so that none can be forgotten.</summary>
internal static class Contract
{
    private static readonly ConcurrentDictionary<IMethod, MethodDescriptor?> Described = new();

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

    /// <summary>
    /// The call of a request, in the contract or in any other service; null for health and reflection. It comes from
    /// the route that matched, since several spellings of a path lead to one call.
    /// </summary>
    public static MethodDescriptor? MethodOf(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method is { } method
        && !method.ServiceName.StartsWith("grpc.", StringComparison.Ordinal)
            ? Methods.GetValueOrDefault(method.FullName) ?? Described.GetOrAdd(method, Describe)
            : null;

    private static MethodDescriptor? Describe(IMethod method) => method.GetType().GenericTypeArguments
        .Select(type => type.GetProperty("Descriptor")?.GetValue(null))
        .OfType<MessageDescriptor>()
        .SelectMany(type => type.File.Services)
        .FirstOrDefault(service => service.FullName == method.ServiceName)?.FindMethodByName(method.Name);
}
