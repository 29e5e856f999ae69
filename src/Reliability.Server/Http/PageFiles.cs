using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace Reliability.Server.Http;

/// <summary>The page, its examples and the description of the calls. They are no secret, so need no token.</summary>
internal static class PageFiles
{
    private const string Folder = "web";

    private static readonly FileExtensionContentTypeProvider Types = new();
    private static readonly Lazy<byte[]> Description = new(OpenApiDescription.Write);

    public static async Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        string path = request.Path.Value is null or "/" ? "/index.html" : request.Path.Value;
        using var content = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method) ? Open(path) : null;
        if (content is null || !Types.TryGetContentType(path, out string? type))
        {
            await next(context);
            return;
        }

        context.Response.ContentType = $"{type}; charset=utf-8";
        context.Response.ContentLength = content.Length;
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    private static Stream? Open(string path) => path == "/openapi.json"
        ? new MemoryStream(Description.Value)
        : typeof(PageFiles).Assembly.GetManifestResourceStream(Folder + path);
}
