using System.Security.Authentication;
using Grpc.Core;
using Polly;
using Polly.CircuitBreaker;

namespace Reliability.Client;

/// <summary>Retries and the circuit breaker. Any call may be repeated, because the server keeps no state.</summary>
internal sealed class Resilience(ReliabilityClientOptions options)
{
    private readonly ResiliencePipeline pipeline = new ResiliencePipelineBuilder()
        .AddRetry(new()
        {
            ShouldHandle = attempt => ValueTask.FromResult(IsTransient(attempt.Outcome.Exception, attempt.Context.CancellationToken)),
            MaxRetryAttempts = options.Retries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = options.RetryDelay,
            MaxDelay = TimeSpan.FromSeconds(10),
            UseJitter = true,
        })
        .AddCircuitBreaker(new()
        {
            // A server that says that one of its queues is full is alive, and may well take other calls.
            ShouldHandle = attempt => ValueTask.FromResult(
                IsTransient(attempt.Outcome.Exception, attempt.Context.CancellationToken) && ((RpcException)attempt.Outcome.Exception!).GetExceededLimit() is null),
            FailureRatio = 0.5,
            MinimumThroughput = 10,
            SamplingDuration = TimeSpan.FromSeconds(30),
            BreakDuration = options.BreakDuration,
        })
        .Build();

    /// <summary>Runs the attempt until it succeeds or hope is lost. Every failure is an <see cref="RpcException"/>, as from a plain stub.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> attempt, DateTime? deadline, CancellationToken cancellationToken)
    {
        // gRPC ends an attempt at the deadline. This ends the waits between attempts.
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        if (deadline - DateTime.UtcNow is { TotalDays: < 1 } left)
        {
            waiting.CancelAfter(left > TimeSpan.Zero ? left : TimeSpan.Zero);
        }

        try
        {
            return await pipeline.ExecuteAsync(_ => new ValueTask<T>(attempt()), waiting.Token).ConfigureAwait(false);
        }
        catch (BrokenCircuitException broken)
        {
            string cause = (broken.InnerException as RpcException)?.Status.Detail ?? "";
            throw new RpcException(new(StatusCode.Unavailable, $"Calls are paused after repeated failures. {cause}", broken));
        }
        catch (OperationCanceledException stopped) when (waiting.IsCancellationRequested)
        {
            throw new RpcException(cancellationToken.IsCancellationRequested
                ? new(StatusCode.Cancelled, "The call was cancelled.", stopped)
                : new(StatusCode.DeadlineExceeded, "The deadline passed before the server answered.", stopped));
        }
    }

    // A proxy whose replica dies resets the stream or cuts it short, which gRPC reports as CANCELLED or INTERNAL. An
    // INTERNAL that the server itself sent has no local exception behind it.
    private static bool IsTransient(Exception? exception, CancellationToken cancellationToken) =>
        exception is RpcException { Status: var status }
        && !cancellationToken.IsCancellationRequested
        && status.DebugException?.InnerException is not AuthenticationException
        && status.StatusCode switch
        {
            StatusCode.Unavailable or StatusCode.Cancelled => true,
            StatusCode.Internal => status.DebugException is IOException or HttpRequestException or InvalidDataException,
            _ => false,
        };
}
