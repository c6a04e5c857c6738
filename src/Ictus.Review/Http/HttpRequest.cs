using System.Globalization;
using System.Net;
using System.Text;

namespace Ictus.Review.Http;

/// <summary>A request of HTTP/1.1, as far as a browser's <c>fetch</c> uses it, with a limit on each part.</summary>
internal sealed class HttpRequest
{
    // A browser also sends the cookies of every other server on this computer.
    private const int MaxHeadBytes = 32 << 10;
    private const int MaxBodyBytes = 4 << 20;

    private readonly Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> query = [];

    private HttpRequest(string head)
    {
        string[] lines = head.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        if (lines.FirstOrDefault()?.Split(' ') is not [var method, ['/', ..] target, "HTTP/1.1" or "HTTP/1.0"])
        {
            throw new HttpException(HttpStatusCode.BadRequest, "This is not a request of HTTP/1.1.");
        }

        string[] parts = target.Split('?', 2);
        Method = method;
        Path = parts[0];
        AddPairs(headers, lines.Skip(1), ':');
        AddPairs(query, parts.Skip(1).SelectMany(text => text.Split('&', StringSplitOptions.RemoveEmptyEntries)), '=');
    }

    public string Method { get; }

    /// <summary>As it was sent. It is compared with fixed names, and never names a file.</summary>
    public string Path { get; }

    public string Body { get; private set; } = "";

    /// <summary>Reads up to the body. The stream should be buffered, since this takes a byte at a time.</summary>
    public static async Task<HttpRequest> ReadHeadAsync(Stream stream, CancellationToken cancellation)
    {
        byte[] head = new byte[MaxHeadBytes];
        for (int length = 1; length <= head.Length; length++)
        {
            await stream.ReadExactlyAsync(head.AsMemory(length - 1, 1), cancellation).ConfigureAwait(false);
            if (head.AsSpan(0, length).EndsWith("\r\n\r\n"u8))
            {
                return new HttpRequest(Encoding.Latin1.GetString(head, 0, length));
            }
        }

        throw new HttpException(HttpStatusCode.RequestHeaderFieldsTooLarge, "The head is past the limit of 32 KiB.");
    }

    public async Task ReadBodyAsync(Stream stream, CancellationToken cancellation)
    {
        bool hasLength = long.TryParse(Header("Content-Length") ?? "0", NumberStyles.None, null, out long length);
        if (!hasLength || Header("Transfer-Encoding") is not null)
        {
            throw new HttpException(HttpStatusCode.LengthRequired, "The request must state its length.");
        }

        if (length > MaxBodyBytes)
        {
            throw new HttpException(HttpStatusCode.RequestEntityTooLarge, "The request is past the limit of 4 MiB.");
        }

        byte[] body = new byte[length];
        await stream.ReadExactlyAsync(body, cancellation).ConfigureAwait(false);
        Body = Encoding.UTF8.GetString(body);
    }

    public string? Header(string name) => headers.GetValueOrDefault(name);

    /// <summary>A value of the query.</summary>
    public string Text(string name) => Uri.UnescapeDataString(query.GetValueOrDefault(name) ?? throw Wrong(name));

    public double Number(string name, double least, double most)
    {
        bool isNumber = double.TryParse(Text(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !(value >= least && value <= most))
        {
            throw Wrong(name);
        }

        return value;
    }

    /// <summary>An index into a list of <paramref name="count"/>.</summary>
    public int Index(string name, int count) => Indices(name, count, maxIndices: 1)[0];

    /// <summary>Indices with commas between them, into a list of <paramref name="count"/>.</summary>
    public int[] Indices(string name, int count, int maxIndices)
    {
        int[] indices =
        [
            .. Text(name)
                .Split(',')
                .Select(text => int.TryParse(text, NumberStyles.None, null, out int index) ? index : count),
        ];
        if (indices.Length > maxIndices || indices.Any(index => index >= count))
        {
            throw Wrong(name);
        }

        return indices;
    }

    private static HttpException Wrong(string name) =>
        new(HttpStatusCode.BadRequest, $"The request's \"{name}\" is missing or out of range.");

    private static void AddPairs(Dictionary<string, string> pairs, IEnumerable<string> texts, char separator)
    {
        foreach (string text in texts)
        {
            if (text.Split(separator, 2) is not [var name, var value] || !pairs.TryAdd(name, value.Trim()))
            {
                throw new HttpException(HttpStatusCode.BadRequest, "A header or parameter is malformed or repeated.");
            }
        }
    }
}
