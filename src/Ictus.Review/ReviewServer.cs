using System.Net.Sockets;
using Ictus.Review.Http;
using Ictus.Studies;

namespace Ictus.Review;

/// <summary>
/// Serves a recording, or a folder of them, to a browser on this computer, and stores the reviewer's decisions beside
/// the detections. It listens on loopback only, and answers only requests that hold the secret of its address.
/// </summary>
public sealed class ReviewServer : IDisposable
{
    private const int UsualPort = 8471;

    private readonly LoopbackServer server;
    private readonly StudyApi api;

    private ReviewServer(LoopbackServer server, StudyApi api, int recordingCount)
    {
        this.server = server;
        this.api = api;
        RecordingCount = recordingCount;
        var guard = new RequestGuard(server.Port);
        Url = guard.Url;
        api.WorkAhead();
        server.Start(guard.Refuse, request => api.Answer(guard.RouteOf(request), request));
    }

    /// <summary>The address to open. Anyone on this computer who knows it can read the study.</summary>
    public Uri Url { get; }

    /// <summary>How many recordings the study has.</summary>
    public int RecordingCount { get; }

    /// <summary>Starts to serve, and goes on until it is disposed of.</summary>
    /// <param name="input">A recording, or a folder with recordings at any depth. They are never written to.</param>
    /// <param name="events">
    /// The folder of the detections, as <see cref="Search.InFolder"/> lays it out, which is made if need be. For one
    /// recording it may also be its event file.
    /// </param>
    /// <param name="options">The port, and how to read and search.</param>
    /// <param name="run">Threads for the searches, and where their warnings go besides the page.</param>
    /// <exception cref="InputException">The input is missing or holds no recordings, or the port is taken.</exception>
    /// <exception cref="OptionException">The port is out of range, or a file is given for a folder.</exception>
    public static ReviewServer Start(string input, string events, ReviewOptions? options = null, RunOptions? run = null)
    {
        options ??= new ReviewOptions();
        run ??= RunOptions.Default;
        OptionException.ThrowIfOutside("port", options.Port ?? 0, 0, ushort.MaxValue);
        StudyRecording[] recordings = StudyRecording.AllIn(input, events, options.Search);
        LoopbackServer server = Listen(options.Port);
        CreateFolder(events, run);
        return new ReviewServer(server, new StudyApi(input, recordings, options, run), recordings.Length);
    }

    /// <summary>Stops listening, and closes the recordings.</summary>
    public void Dispose()
    {
        server.Dispose();
        api.Dispose();
    }

    private static LoopbackServer Listen(int? port)
    {
        try
        {
            return new LoopbackServer(port ?? UsualPort);
        }
        catch (SocketException) when (port is null)
        {
            return Listen(0);
        }
        catch (SocketException exception)
        {
            var option = new Mention("port", "ReviewOptions.Port");
            throw new InputException(
                DiagnosticCodes.FileAccess,
                null,
                $"Port {port} cannot be used: {exception.Message}. Choose another with {option}.",
                exception
            );
        }
    }

    // The EEG can still be read, and the page tells of each decision that could not be saved.
    private static void CreateFolder(string events, RunOptions run)
    {
        try
        {
            if (!File.Exists(events))
            {
                Directory.CreateDirectory(events);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            run.Warn(
                DiagnosticCodes.FileAccess,
                events,
                $"The folder {events} could not be made, so no decision can be saved: {exception.Message}"
            );
        }
    }
}
