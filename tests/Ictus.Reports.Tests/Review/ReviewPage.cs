using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Reports.Tests.Review;

/// <summary>A review page for given seizures, read back as its scripts read it.</summary>
internal sealed class ReviewPage
{
    public ReviewPage(
        Recording recording,
        Seizure[] seizures,
        int budgetBytes = 9_000_000,
        SeizureList reference = null
    )
    {
        double seconds = recording.DurationSeconds.Value;
        var detections = new Detections(Montage.Of(recording.Channels))
        {
            Seizures = seizures,
            DurationSeconds = seconds,
            StepSeconds = 1,
            Threshold = 0.5,
            Probabilities = [.. Enumerable.Range(0, (int)seconds).Select(step => new Moment(step + 0.5, 0.1))],
        };
        Html = Written.Checked(
            new DetectionReport(recording, detections) { BudgetBytes = budgetBytes, Reference = reference }
        );
        Data = JsonNode.Parse(Html.Split("id=\"recording\">")[1].Split("</script>")[0]);
    }

    public string Html { get; }

    public JsonNode Data { get; }

    public double NotchHz => (double)Data["overview"]["filters"]["notchHz"];

    public JsonArray Events => Data["review"]["events"].AsArray();

    public bool Has(int page) => Packed(page).Length > 0;

    /// <summary>The points of one trace on one page, in µV.</summary>
    public double[] Points(int page, int trace = 0)
    {
        using var reader = new BinaryReader(
            new ZLibStream(new MemoryStream(Convert.FromBase64String(Packed(page))), CompressionMode.Decompress)
        );
        double[] points = [];
        for (int t = 0; t <= trace; t++)
        {
            points = new double[reader.Read7BitEncodedInt()];
            double step = reader.ReadSingle();
            double level = 0;
            for (int i = 0; i < points.Length; i++)
            {
                int code = reader.Read7BitEncodedInt();
                points[i] = code == 0 ? double.NaN : step * (level += code % 2 == 1 ? (code - 1) / 2 : -code / 2);
            }
        }

        return points;
    }

    private string Packed(int page) => Regex.Match(Html, $"data-page=\"{page}\">([^<]*)").Groups[1].Value;
}
