using Google.Protobuf;
using Grpc.Core;
using Reliability.Core;
using Reliability.Import.Files;
using Reliability.Server.Limits;
using Reliability.V1;

namespace Reliability.Server.Files;

/// <summary>Joins the pieces in which a request's files arrive.</summary>
internal sealed class Upload(Lanes lanes, ServerLimits limits)
{
    private readonly Dictionary<InputFile, MemoryStream> contents = new(ReferenceEqualityComparer.Instance);

    /// <param name="split">A message's request, if it has one, and that request's files.</param>
    public async Task<TRequest> ReceiveAsync<TMessage, TRequest>(
        IAsyncStreamReader<TMessage> stream,
        Func<TMessage, (TRequest? Request, InputFiles? Files)> split,
        CancellationToken cancellation)
        where TRequest : class, IMessage, new()
    {
        var (request, files) = await stream.MoveNext(cancellation) ? split(stream.Current) : default;
        request ??= new();
        lanes.Keep(request);
        while (await stream.MoveNext(cancellation))
        {
            var (piece, more) = split(stream.Current);
            if (more is null || piece!.CalculateSize() != 1 + CodedOutputStream.ComputeMessageSize(more))
            {
                throw new InvalidInputException("piece", "must hold nothing but files, after the first");
            }

            foreach (var (whole, part) in Each(files).Zip(Each(more)).Where(pair => pair.Second is not null))
            {
                Append(whole, part!);
            }
        }

        foreach (var (file, content) in contents)
        {
            file.Content = UnsafeByteOperations.UnsafeWrap(content.GetBuffer().AsMemory(0, (int)content.Length));
        }

        return request;
    }

    public static InputFile?[] Each(InputFiles? files) =>
        [files?.Log, files?.Parts, files?.Fmea, files?.Register, files?.Replacements];

    private void Append(InputFile? whole, InputFile part)
    {
        if (whole is null || (part.Name.Length > 0 && part.Name != whole.Name))
        {
            throw new InvalidInputException("piece.files", "must continue the files that the first piece names");
        }

        if (!contents.TryGetValue(whole, out var content))
        {
            contents[whole] = content = new();
            Write(whole.Name, content, whole.Content);
        }

        Write(whole.Name, content, part.Content);
    }

    private void Write(string name, MemoryStream content, ByteString bytes)
    {
        FileContent.CheckSize(new(name), content.Length + bytes.Length, limits.OfFiles());

        // The stream doubles its buffer as it grows.
        MemoryClaim.Current?.Grow(3L * bytes.Length);
        content.Write(bytes.Span);
    }
}
