using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.DependencyInjection;

namespace Reliability.Server.Flight;

internal static class FlightRegistration
{
    public static void AddSweepFlights(this IServiceCollection services) =>
        services.AddGrpc(grpc => grpc.Interceptors.Add<DescriptorInterceptor>()).AddFlightServer<SweepFlights>();

    // The library throws at a descriptor of no known type before our code sees it. That is no fault of the server's.
    private sealed class DescriptorInterceptor : Interceptor
    {
        public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
            TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
            context.Method.StartsWith("/arrow.flight.", StringComparison.Ordinal)
                ? RefuseUnknownAsync(() => continuation(request, context))
                : continuation(request, context);

        private static async Task<T> RefuseUnknownAsync<T>(Func<Task<T>> call)
        {
            try
            {
                return await call();
            }
            catch (NotSupportedException)
            {
                throw SweepTickets.NoCommand();
            }
        }
    }
}
