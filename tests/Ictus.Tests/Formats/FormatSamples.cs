using System.Text;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>A recording as files, of which the first is the one to open, with what a reader must find in it.</summary>
internal sealed record FormatSample(string Format, params (string Name, byte[] Bytes)[] Files)
{
    public string[] Labels { get; init; } = ["Cz", "Pz"];

    public double? RateHz { get; init; } = 10;

    public int SampleCount { get; init; } = 30;

    public Interval[] Gaps { get; init; } = [];

    /// <summary>The stored values of a channel.</summary>
    public Func<int, double[]> Values { get; init; } = channel => EdfBytes.Expected(channel, 30);
}

/// <summary>The files that <see cref="FormatContractTests"/> runs on. Every format needs at least one.</summary>
internal static class FormatSamples
{
    private static readonly EdfBytes Edf = new() { Tracks = [new("Cz"), new("Pz")] };

    private static readonly EdfBytes EdfWithGap = Edf with
    {
        Variant = "EDF+D",
        Tracks = [.. Edf.Tracks, EdfBytes.Notes("+0||", "+1||", "+5||")],
    };

    private static readonly string Csv = "time (s),Cz,Pz\n" + Typed.Lines(30, i => $"{i / 10.0},{i},{100 + i}");

    private static readonly double[] Rows = [.. EdfBytes.Expected(0, 30), .. EdfBytes.Expected(1, 30)];
    private static readonly byte[] Npy = ArrayBytes.Npy("(2, 30)", Rows);
    private static readonly byte[] Mat = ArrayBytes.Mat(30, 2, [.. Rows.Select(value => (short)value)]);

    private static readonly FormatSample[] Samples =
    [
        new("EDF", ("plain.edf", Edf.ToBytes())),
        new("EDF", ("gap.edf", EdfWithGap.ToBytes())) { Gaps = [new(2, 5)] },
        new("BDF", ("plain.bdf", (Edf with { IsBdf = true }).ToBytes())),
        .. BinarySamples.All,
        new("MATLAB", ("level5.mat", Mat)) { Labels = ["ch1", "ch2"], RateHz = null },
        new("NumPy", ("rows.npy", Npy)) { Labels = ["ch1", "ch2"], RateHz = null },
        new("NumPy", ("named.npz", Opening.Zipped(("x.npy", Npy), ("fs.npy", ArrayBytes.Npy("()", 10)))))
        {
            Labels = ["ch1", "ch2"],
        },
        new("text", ("timed.csv", Encoding.UTF8.GetBytes(Csv))),
        new(".xlsx", ("timed.xlsx", Typed.Xlsx(("Rest", Csv)))),
        new(
            "toy",
            ("a.toy", ToyFormat.Header("a.samples")),
            ("a.samples", [.. Rows[..30].Select(value => (byte)value)])
        )
        {
            Labels = ["Cz"],
        },
    ];

    /// <summary>The samples by the name of their first file.</summary>
    public static Dictionary<string, FormatSample> All { get; } = Samples.ToDictionary(sample => sample.Files[0].Name);
}
