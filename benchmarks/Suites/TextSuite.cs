using System.Diagnostics;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class TextSuite : Suite
{
    private const int Rows = 50_000;
    private const int Channels = 8;

    public override string Name => "text";

    public override string Summary => "Reading text at 10 times the size, and reading all of Bonn";

    protected override int Place => 71;

    public override void Run(Bench bench)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ictus-text-");
        try
        {
            bench.Table($"CSV with a time column and {Channels} channels", "File", "Time", "Memory allocated");
            ReadCost small = Measure(bench, folder, Rows);
            ReadCost large = Measure(bench, folder, 10 * Rows);
            bench.Row(
                "Growth",
                Clock.Ratio(large.FileBytes, small.FileBytes),
                Clock.Ratio(large.Seconds, small.Seconds),
                Clock.Ratio(large.AllocatedBytes, small.AllocatedBytes)
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        string bonn = bench.Data("bonn");
        double seconds = Clock.Best(() =>
            _ = DatasetFolder.Open(bonn).Segments.Sum(segment => segment.Read()[0].Length)
        );
        bench.Note($"Listing and reading the 500 files of Bonn takes {Clock.Show(seconds)} on one thread.");
    }

    private static ReadCost Measure(Bench bench, DirectoryInfo folder, int rows)
    {
        string path = Path.Combine(folder.FullName, $"{rows}.csv");
        var rng = new Rng(0);
        CsvWriter.Write(path, csv =>
        {
            csv.Row(["time", .. Enumerable.Range(1, Channels).Select(channel => $"ch{channel}")]);
            for (int row = 0; row < rows; row++)
            {
                csv.Number(row / 250.0);
                for (int channel = 0; channel < Channels; channel++)
                {
                    csv.Number(Math.Round(50 * rng.Normal(), 3));
                }

                csv.EndRow();
            }
        });

        void Read()
        {
            using Recording recording = EegFile.Open(path);
            Trace.Assert(recording.Channels[0].SampleCount == rows);
        }

        double size = new FileInfo(path).Length;
        double seconds = Clock.InFreshMemory(Read);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Read();
        double bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        bench.Row($"{rows:N0} rows", $"{size / 1e6:F1} MB", Clock.Show(seconds), $"{bytes / 1e6:F1} MB");
        return new ReadCost(size, seconds, bytes);
    }

    private readonly record struct ReadCost(double FileBytes, double Seconds, double AllocatedBytes);
}
