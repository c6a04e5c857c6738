using System.IO.Compression;

namespace Ictus.Reports.Review;

/// <summary>Turns numbers into the short text that a page carries. FrontEnd/data/unpack.js reads it back.</summary>
internal static class Packing
{
    /// <summary>The level that stands for NaN. Those below it span a scale.</summary>
    public const byte NoValue = 255;

    private const double CoarsestMicrovolts = 2;

    /// <summary>Shares from 0 to 1, as a byte each.</summary>
    public static string Levels(IEnumerable<double> shares)
    {
        static byte Level(double share) => double.IsNaN(share) ? NoValue : (byte)Math.Round(share * (NoValue - 1));
        return Pack(writer => writer.Write([.. shares.Select(Level)]));
    }

    public static string Traces(IEnumerable<double[]> traces) =>
        Pack(writer =>
        {
            foreach (double[] points in traces)
            {
                WriteTrace(writer, points);
            }
        });

    /// <summary>
    /// Writes the number of points, the size of a level, and a code for each point: 0 for NaN, and otherwise 1 plus
    /// the zigzag code of the change in level.
    /// </summary>
    private static void WriteTrace(BinaryWriter writer, double[] points)
    {
        float levelSize = LevelSize(points);
        writer.Write7BitEncodedInt(points.Length);
        writer.Write(levelSize);
        int level = 0;
        foreach (double point in points)
        {
            if (double.IsNaN(point))
            {
                writer.Write7BitEncodedInt(0);
                continue;
            }

            int change = (int)Math.Round(point / levelSize) - level;
            int zigzag = (change << 1) ^ (change >> 31);
            writer.Write7BitEncodedInt(1 + zigzag);
            level += change;
        }
    }

    /// <summary>A third of the median change between points cannot be seen, and takes about 4 bits a point.</summary>
    private static float LevelSize(double[] points)
    {
        using var changes = new Rented<double>(points.Length);
        int count = 0;
        double peak = 0;
        for (int i = 0; i < points.Length; i++)
        {
            peak = double.MaxNumber(peak, Math.Abs(points[i]));
            if (i > 0 && double.IsFinite(points[i] - points[i - 1]))
            {
                changes.Span[count] = Math.Abs(points[i] - points[i - 1]);
                count++;
            }
        }

        changes.Span[..count].Sort();
        double size = count == 0 ? 0 : Math.Min(changes.Span[count / 2] / 3, CoarsestMicrovolts);

        // No level may be further than 2¹⁶ from zero.
        size = Math.Max(size, peak / (1 << 16));
        return (float)Math.Clamp(size, 1e-30, float.MaxValue);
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
