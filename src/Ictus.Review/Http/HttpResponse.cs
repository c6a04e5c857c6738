using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Ictus.Review.Http;

/// <summary>An answer. No browser may store it, guess its type, or show it to or within another site.</summary>
internal sealed record HttpResponse(HttpStatusCode Status, string ContentType, byte[] Body)
{
    private const int MaxBodyBytes = 32 << 20;

    public static HttpResponse Json(JsonNode? json, HttpStatusCode status = HttpStatusCode.OK) =>
        new(status, "application/json", Encoding.UTF8.GetBytes(json?.ToJsonString() ?? "null"));

    public static HttpResponse Html(string html) =>
        new(HttpStatusCode.OK, "text/html; charset=utf-8", Encoding.UTF8.GetBytes(html));

    public static HttpResponse Bytes(byte[] bytes) => new(HttpStatusCode.OK, "application/octet-stream", bytes);

    public static HttpResponse Error(HttpStatusCode status, string message) =>
        new(status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(message));

    public async Task WriteAsync(Stream stream, CancellationToken cancellation)
    {
        if (Body.Length > MaxBodyBytes)
        {
            HttpResponse refusal = Error(
                HttpStatusCode.UnprocessableContent,
                "The answer is past the limit of 32 MiB."
            );
            await refusal.WriteAsync(stream, cancellation).ConfigureAwait(false);
            return;
        }

        string[] lines =
        [
            Invariant($"HTTP/1.1 {(int)Status} {Status}"),
            $"Content-Type: {ContentType}",
            Invariant($"Content-Length: {Body.Length}"),
            "Connection: close",
            "Cache-Control: no-store",
            "X-Content-Type-Options: nosniff",
            "Content-Security-Policy: frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy: same-origin",
            "Referrer-Policy: same-origin",
        ];
        byte[] head = Encoding.ASCII.GetBytes(string.Join("\r\n", lines) + "\r\n\r\n");
        await stream.WriteAsync(head, cancellation).ConfigureAwait(false);
        await stream.WriteAsync(Body, cancellation).ConfigureAwait(false);
    }
}
