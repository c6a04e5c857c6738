using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Review;
using Ictus.Signals;

namespace Ictus.Cli.Tests.Reviewing;

/// <summary>A folder with one recording of a minute and two detections, on a server of this test's own.</summary>
internal sealed class ServedStudy : IDisposable
{
    private ReviewServer server;

    public ServedStudy()
    {
        double[] samples =
        [
            .. Enumerable.Range(0, 6000).Select(i => (40 * Math.Sin(i * 0.3)) + (9 * Math.Sin(i * 1.9))),
        ];
        EdfFile.Write(Folder["in/p1/night.edf"], [new Signal(samples, 100) { Label = "C3-P3", Unit = "uV" }]);
        Detect(60, (10, 5), (30, 5));
    }

    public TempFolder Folder { get; } = new();

    public string Input { get; init; } = "in";

    public string Events { get; init; } = "out";

    public Uri Url => (server ??= ReviewServer.Start(Folder[Input], Folder[Events], new() { Port = 0 })).Url;

    public void Detect(double recordingSeconds, params (double Onset, double Duration)[] times) =>
        EventFile.Write(
            Folder["out/p1/night_events.tsv"],
            new SeizureList(
                [.. times.Select(t => new Seizure(t.Onset, t.Duration) { Confidence = 0.9 })],
                recordingSeconds
            )
        );

    /// <summary>Sends exactly these bytes to the server.</summary>
    public (int Status, string Body) SendRaw(string request)
    {
        using var client = new TcpClient();
        client.Connect(IPAddress.Loopback, Url.Port);
        client.GetStream().Write(Encoding.UTF8.GetBytes(request));
        using var reader = new StreamReader(client.GetStream());
        string[] parts = reader.ReadToEnd().Split("\r\n\r\n", 2);
        return (int.Parse(parts[0].Split(' ')[1], provider: null), parts[1]);
    }

    public (int Status, string Body) Send(string method, string route, string body = "") =>
        SendRaw(
            $"{method} {Url.AbsolutePath}{route} HTTP/1.1\r\nHost: {Url.Authority}\r\n"
                + $"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}"
        );

    public JsonNode Get(string route)
    {
        (int status, string body) = Send("GET", route);
        Assert.True(status == 200, body);
        return JsonNode.Parse(body);
    }

    /// <summary>Gives an event of a loaded review a verdict, and saves that.</summary>
    public (int Status, string Body) Decide(JsonNode loaded, int index, string verdict)
    {
        JsonNode review = loaded["review"].DeepClone();
        review["events"][index]["verdict"] = verdict;
        return Send("PUT", $"review?recording=0&revision={loaded["revision"]}", review.ToJsonString());
    }

    public void Dispose()
    {
        server?.Dispose();
        Folder.Dispose();
    }
}
