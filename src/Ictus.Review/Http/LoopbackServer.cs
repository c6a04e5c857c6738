using System.Net;
using System.Net.Sockets;

namespace Ictus.Review.Http;

/// <summary>Answers one request on each connection from this computer.</summary>
/// <remarks>
/// ASP.NET Core would make the tool need a second runtime. HttpListener cannot choose a free port, and on Windows it
/// listens through a driver of the system, on every interface.
/// </remarks>
internal sealed class LoopbackServer : IDisposable
{
    private const int MaxConnections = 128;

    private static readonly TimeSpan TransferTime = TimeSpan.FromSeconds(30);

    private readonly TcpListener listener;
    private readonly CancellationTokenSource stopping = new();
    private int connections;

    /// <exception cref="SocketException">The port is taken.</exception>
    public LoopbackServer(int port)
    {
        listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public int Port { get; }

    /// <summary>Begins to answer.</summary>
    /// <param name="refuse">Sees each request before its body is read, and gives null to let it pass.</param>
    /// <param name="answer">Runs on a thread of its own, so it may take long.</param>
    public void Start(Func<HttpRequest, HttpResponse?> refuse, Func<HttpRequest, HttpResponse> answer) =>
        _ = AcceptAsync(new Handlers(refuse, answer), stopping.Token);

    public void Dispose()
    {
        stopping.Cancel();
        listener.Dispose();
    }

    private static async Task<HttpResponse> RespondAsync(Stream stream, Handlers handlers, CancellationToken stop)
    {
        using var reading = CancellationTokenSource.CreateLinkedTokenSource(stop);
        reading.CancelAfter(TransferTime);
        try
        {
            var buffered = new BufferedStream(stream);
            HttpRequest request = await HttpRequest.ReadHeadAsync(buffered, reading.Token).ConfigureAwait(false);
            if (handlers.Refuse(request) is { } refusal)
            {
                return refusal;
            }

            await request.ReadBodyAsync(buffered, reading.Token).ConfigureAwait(false);
            return await OwnThread.Start(() => handlers.Answer(request)).ConfigureAwait(false);
        }
        catch (HttpException exception)
        {
            return exception.Response;
        }
    }

    private async Task AcceptAsync(Handlers handlers, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                TcpClient client = await listener.AcceptTcpClientAsync(stop).ConfigureAwait(false);
                _ = ServeAsync(client, handlers, stop);
            }
            catch (Exception exception) when (IsClosed(exception))
            {
                continue;
            }
        }
    }

    private async Task ServeAsync(TcpClient client, Handlers handlers, CancellationToken stop)
    {
        try
        {
            if (Interlocked.Increment(ref connections) > MaxConnections)
            {
                return;
            }

            client.NoDelay = true;
            NetworkStream stream = client.GetStream();
            HttpResponse response = await RespondAsync(stream, handlers, stop).ConfigureAwait(false);
            using var writing = new CancellationTokenSource(TransferTime);
            await response.WriteAsync(stream, writing.Token).ConfigureAwait(false);

            // Closing with unread bytes would reset the connection, and the browser would lose the answer.
            client.Client.Shutdown(SocketShutdown.Send);
            await stream.CopyToAsync(Stream.Null, writing.Token).ConfigureAwait(false);
        }
        catch (Exception exception) when (IsClosed(exception))
        {
            // Browsers open connections that they never use, and drop requests that they no longer need.
        }
        finally
        {
            client.Dispose();
            Interlocked.Decrement(ref connections);
        }
    }

    private static bool IsClosed(Exception exception) =>
        exception is IOException or SocketException or OperationCanceledException or ObjectDisposedException;

    private sealed record Handlers(Func<HttpRequest, HttpResponse?> Refuse, Func<HttpRequest, HttpResponse> Answer);
}
