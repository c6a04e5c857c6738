using System.Globalization;
using System.Text;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>A long recording of 19 channels: twenty synthetic minutes with one seizure, again and again.</summary>
internal static class RepeatedEdf
{
    public const int RateHz = 256;

    private const int TileSeconds = 1200;
    private const int RecordCountOffset = 236;

    /// <summary>Returns the number of seizures.</summary>
    public static int Write(string path, int hours)
    {
        IReadOnlyList<Signal> signals = SyntheticEeg.Generate(TileSeconds, new Interval(900, 950), rateHz: RateHz);
        EdfFile.Write(path, signals);
        byte[] tile = File.ReadAllBytes(path)[(EdfHeader.BlockBytes * (signals.Count + 2))..];
        int recordBytes = tile.Length / TileSeconds;
        int sampleBytes = 2 * RateHz * signals.Count;
        int tiles = hours * 3600 / TileSeconds;
        for (int record = 0; record < TileSeconds; record++)
        {
            tile.AsSpan(record * recordBytes, recordBytes)[sampleBytes..].Clear();
        }

        using FileStream file = File.OpenWrite(path);
        file.Position = RecordCountOffset;
        file.Write(Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{tiles * TileSeconds, -8}")));
        file.Seek(0, SeekOrigin.End);
        for (int repeat = 1; repeat < tiles; repeat++)
        {
            file.Write(tile);
        }

        return tiles;
    }
}
