using System.Collections;
using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Reflection.V1Alpha;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>
/// Refuses a request with a field that the server lacks. Protobuf passes over such a field in silence, and the server
/// would answer another question. Its reflection service says which fields it has.
/// </summary>
/// <param name="isOlder">Called once if the server lacks any field.</param>
internal sealed class OlderServerCheck(CallInvoker server, Action isOlder) : Interceptor
{
    private const string Problem = "is unknown to the server, which is of an older release";

    private readonly ConcurrentDictionary<string, HashSet<FieldDescriptor>> lackingByCall = new();
    private Action? tell = isOlder;

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request,
        ClientInterceptorContext<TRequest, TResponse> context,
        AsyncUnaryCallContinuation<TRequest, TResponse> continuation) =>
        continuation(Checked(request, context), context);

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        TRequest request,
        ClientInterceptorContext<TRequest, TResponse> context,
        AsyncServerStreamingCallContinuation<TRequest, TResponse> continuation) =>
        continuation(Checked(request, context), context);

    private static IEnumerable<FileDescriptor> WithImports(FileDescriptor file) =>
        file.Dependencies.SelectMany(WithImports).Append(file).Distinct();

    private static IEnumerable<string> Uses(IMessage message, HashSet<FieldDescriptor> lacking) =>
        from field in message.Descriptor.Fields.InFieldNumberOrder()
        where GivenFields.IsGiven(field, message)
        from path in UsesWithin(field.Name, field.Accessor.GetValue(message), lacking)
            .Concat(lacking.Contains(field) ? [field.Name] : [])
        select path;

    private static IEnumerable<string> UsesWithin(string name, object value, HashSet<FieldDescriptor> lacking) =>
        value switch
        {
            IMessage inner => Uses(inner, lacking).Select(path => $"{name}.{path}"),
            IList items => items.OfType<IMessage>()
                .SelectMany((item, index) => UsesWithin($"{name}[{index}]", item, lacking)),
            _ => [],
        };

    private TRequest Checked<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context)
        where TRequest : class
        where TResponse : class
    {
        var message = (IMessage)request;
        var lacking = lackingByCall.GetOrAdd(
            context.Method.FullName,
            _ => LackingAsync(context.Method, message.Descriptor, context.Options).GetAwaiter().GetResult());
        if (lacking.Count == 0)
        {
            return request;
        }

        if (Uses(message, lacking).FirstOrDefault() is { } field)
        {
            var violation = new BadRequest.Types.FieldViolation { Field = field, Description = Problem };
            var details = Any.Pack(new BadRequest { FieldViolations = { violation } });
            throw new Google.Rpc.Status { Code = (int)Code.InvalidArgument, Message = Problem, Details = { details } }
                .ToRpcException();
        }

        Interlocked.Exchange(ref tell, null)?.Invoke();
        return request;
    }

    private async Task<HashSet<FieldDescriptor>> LackingAsync(
        IMethod method, MessageDescriptor type, CallOptions options)
    {
        using var call = new ServerReflection.ServerReflectionClient(server).ServerReflectionInfo(options);
        try
        {
            await call.RequestStream.WriteAsync(new() { FileContainingSymbol = method.ServiceName });
            await call.RequestStream.CompleteAsync();
            await call.ResponseStream.MoveNext();
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.Unimplemented)
        {
            // A private server has no reflection.
            return [];
        }

        var known = from bytes in call.ResponseStream.Current.FileDescriptorResponse?.FileDescriptorProto ?? []
                    from each in FileDescriptorProto.Parser.ParseFrom(bytes).MessageType
                    from field in each.Field
                    select (each.Name, field.Number);
        var fields = WithImports(type.File).SelectMany(file => file.MessageTypes)
            .SelectMany(each => each.Fields.InDeclarationOrder());
        return [.. fields.ExceptBy(known, field => (field.ContainingType.Name, field.FieldNumber))];
    }
}
