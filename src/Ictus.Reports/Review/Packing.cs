using System.IO.Compression;

namespace Ictus.Reports.Review;

/// <summary>Turns numbers into the short text that a page carries. Assets/review/data.js reads it back.</summary>
internal static class Packing
{
    /// <summary>The level that stands for NaN. Those below it span a scale.</summary>
    public const byte NoValue = 255;

    private const double CoarsestMicrovolts = 2;

    /// <summary>Shares from 0 to 1, as a byte each.</summary>
    public static string Levels(IEnumerable<double> shares) =>
        Pack(writer =>
            writer.Write([
                .. shares.Select(share => double.IsNaN(share) ? NoValue : (byte)Math.Round(share * (NoValue - 1))),
            ])
        );

    /// <summary>For each trace: its length, the size of a level, and for each point 0 if it is NaN, or else 1 + the zigzag code of the change in level.</summary>
    public static string Traces(IEnumerable<double[]> traces) =>
        Pack(writer =>
        {
            foreach (double[] points in traces)
            {
                float step = Step(points);
                writer.Write7BitEncodedInt(points.Length);
                writer.Write(step);
                int level = 0;
                foreach (double point in points)
                {
                    int change = double.IsNaN(point) ? 0 : (int)Math.Round(point / step) - level;
                    writer.Write7BitEncodedInt(double.IsNaN(point) ? 0 : 1 + ((change << 1) ^ (change >> 31)));
                    level += change;
                }
            }
        });

    /// <summary>A third of the usual change from point to point hides within the trace's own wiggle, and costs about four bits a point.</summary>
    private static float Step(double[] points)
    {
        double[] changes =
        [
            .. points.Zip(points.Skip(1), (a, b) => Math.Abs(b - a)).Where(double.IsFinite).DefaultIfEmpty(),
        ];
        Array.Sort(changes);
        double peak = points.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        return (float)
            Math.Clamp(
                Math.Max(Math.Min(changes[changes.Length / 2] / 3, CoarsestMicrovolts), peak / (1 << 16)),
                1e-30,
                float.MaxValue
            );
    }

    private static string Pack(Action<BinaryWriter> write)
    {
        using var packed = new MemoryStream();
        var options = new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(packed, options))))
        {
            write(writer);
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}
