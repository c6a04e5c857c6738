using System.Net;

namespace Ictus.Review.Http;

/// <summary>Ends the work on a request, which gets this status and message as its answer.</summary>
internal sealed class HttpException(HttpStatusCode status, string message) : Exception(message)
{
    public HttpResponse Response => HttpResponse.Error(status, Message);
}
