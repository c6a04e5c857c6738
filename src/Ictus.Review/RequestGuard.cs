using System.Net;
using Ictus.Review.Http;

namespace Ictus.Review;

/// <summary>Keeps out other users of the computer, and other sites that are open in the browser.</summary>
internal sealed class RequestGuard(int port)
{
    // Each GUID has 122 bits from the system's secure generator. RandomNumberGenerator would need OpenSSL on Linux.
    private readonly string prefix = $"/{Guid.NewGuid():N}{Guid.NewGuid():N}/";

    public Uri Url => new(Invariant($"http://127.0.0.1:{port}{prefix}"));

    /// <summary>The answer to a request that may not pass; null if it may.</summary>
    public HttpResponse? Refuse(HttpRequest request)
    {
        // A site that points its own name at this computer sends that name. Browsers leave out the port if it is 80.
        string suffix = port == 80 ? "" : Invariant($":{port}");
        string? host = request.Header("Host");
        if (host != $"127.0.0.1{suffix}" && host != $"localhost{suffix}")
        {
            return HttpResponse.Error(HttpStatusCode.Forbidden, "This server does not answer to that host name.");
        }

        if (request.Header("Origin") is { } origin && origin != $"http://{host}")
        {
            return HttpResponse.Error(HttpStatusCode.Forbidden, "This server does not answer other sites.");
        }

        if (!HasToken(request.Path))
        {
            const string Advice = "Open the whole address that was printed at the start. Each run has a new one.";
            return HttpResponse.Error(HttpStatusCode.Forbidden, Advice);
        }

        return null;
    }

    /// <summary>The path of a request that has passed, without the token.</summary>
    public string RouteOf(HttpRequest request) => request.Path[prefix.Length..];

    // It takes the same time wherever the first wrong character is.
    private bool HasToken(string path) =>
        path.Length >= prefix.Length
        && prefix.Zip(path).Aggregate(0, (bits, pair) => bits | (pair.First ^ pair.Second)) == 0;
}
