using System.Text.Json.Nodes;
using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>
/// The mean power of the left and of the right traces, or of all if their sides are not known. It is made in tiles, so
/// that a page can show each part of a long recording as soon as it is ready.
/// </summary>
internal sealed class SideSpectrograms
{
    private const int Rows = 60;
    private const double RowHz = 0.5;
    private const double WindowSeconds = 1 / RowHz;
    private const double MinColumnSeconds = 0.5;
    private const int TileColumns = 360;
    private const double ReadSeconds = 30;
    private const int TracesOfSide = 8;

    // The levels of Packing span this range, in dB re 1 µV²/Hz, so that one level is one decibel.
    private const double LowestDecibels = -127;
    private const double HighestDecibels = 127;

    private readonly DisplayReader reader;
    private readonly double durationSeconds;
    private readonly int columns;
    private readonly (string Name, int[] Traces)[] sides;

    public SideSpectrograms(DisplayReader reader, double durationSeconds, int maxColumns)
    {
        this.reader = reader;
        this.durationSeconds = durationSeconds;
        columns = (int)Math.Clamp(Math.Ceiling(durationSeconds / MinColumnSeconds), 1, maxColumns);
        int[] left = reader.Montage.Sample(trace => trace.Region == TraceRegion.Left, TracesOfSide);
        int[] right = reader.Montage.Sample(trace => trace.Region == TraceRegion.Right, TracesOfSide);
        sides =
            left.Length > 0 && right.Length > 0
                ? [("Left", left), ("Right", right)]
                : [("EEG", reader.Montage.Sample(trace => trace.IsEeg, 2 * TracesOfSide))];
    }

    public int TileCount => ((columns - 1) / TileColumns) + 1;

    private double ColumnSeconds => durationSeconds / columns;

    public JsonObject Describe() =>
        new()
        {
            ["sides"] = new JsonArray([.. sides.Select(side => (JsonNode)side.Name)]),
            ["columns"] = columns,
            ["rows"] = Rows,
            ["topHz"] = Rows * RowHz,
            ["tileColumns"] = TileColumns,
            ["lowestDecibels"] = LowestDecibels,
            ["colours"] = new JsonArray([.. Enumerable.Range(0, 64).Select(i => (JsonNode)Palette.Heat(i / 63.0))]),
        };

    /// <summary>The packed levels of a tile: by column, then by side, then by rising frequency.</summary>
    public string Tile(int tile)
    {
        int first = tile * TileColumns;
        int count = Math.Min(TileColumns, columns - first);
        double[] sums = new double[count * sides.Length * Rows];
        int[] counts = new int[sums.Length];
        int[] traces = [.. sides.SelectMany(side => side.Traces)];
        int columnsAtOnce = (int)Math.Max(1, ReadSeconds / ColumnSeconds);
        foreach (int[] batch in Enumerable.Range(0, count).Chunk(columnsAtOnce))
        {
            var time = new Interval(TimeOf(first + batch[0]).StartSeconds, TimeOf(first + batch[^1]).EndSeconds);
            reader.Read(traces, time, piece =>
            {
                int side = piece.Trace < sides[0].Traces.Length ? 0 : 1;
                foreach (int column in batch)
                {
                    int cell = ((column * sides.Length) + side) * Rows;
                    AddDensity(piece, TimeOf(first + column), sums.AsSpan(cell, Rows), counts.AsSpan(cell, Rows));
                }
            });
        }

        return Packing.Levels(sums.Zip(counts, (sum, terms) => Share(sum / terms)));
    }

    private static double Share(double density) =>
        Math.Clamp(((10 * Math.Log10(density)) - LowestDecibels) / (HighestDecibels - LowestDecibels), 0, 1);

    private static void AddDensity(TracePiece piece, Interval time, Span<double> sums, Span<int> counts)
    {
        double rateHz = piece.RateHz;
        int length = piece.Samples.Length;
        double startSeconds = piece.StartSeconds;
        int SampleAt(double seconds) => (int)Math.Clamp(Math.Round((seconds - startSeconds) * rateHz), 0, length);

        Span<double> samples = piece.Samples[SampleAt(time.StartSeconds)..SampleAt(time.EndSeconds)];
        int segment = Math.Min(samples.Length, 2 * (int)Math.Round(WindowSeconds * rateHz / 2));
        if (segment < Math.Max(2, rateHz / 2))
        {
            return;
        }

        using var density = new Rented<double>((segment / 2) + 1);
        Welch.Density(samples, rateHz, segment, density.Span);
        double binsPerRow = RowHz * segment / rateHz;
        for (int row = 0; row < Rows; row++)
        {
            int bin = (int)(((row + 1) * binsPerRow) + 0.5);
            if (bin < density.Span.Length && double.IsFinite(density.Span[bin]))
            {
                sums[row] += density.Span[bin];
                counts[row]++;
            }
        }
    }

    /// <summary>The time that a column is measured over. A column shorter than one window is widened.</summary>
    private Interval TimeOf(int column)
    {
        double seconds = Math.Max(ColumnSeconds, 1.01 * WindowSeconds);
        double start = Math.Max(
            0,
            Math.Min(((column + 0.5) * ColumnSeconds) - (seconds / 2), durationSeconds - seconds)
        );
        return new Interval(start, start + seconds);
    }
}
