using static System.FormattableString;
using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

/// <summary>The three files of a BrainVision recording.</summary>
internal sealed record BrainVisionBytes
{
    public double[][] Samples { get; init; } = Rows;

    public string[] Channels { get; init; } = ["Cz,,1,µV", "Pz,,1,µV"];

    public double RateHz { get; init; } = 10;

    public string Type { get; init; } = "INT_16";

    public bool IsVectorised { get; init; }

    public bool IsBigEndian { get; init; }

    /// <summary>The samples as text, with the lines of [ASCII Infos].</summary>
    public (string Infos, string Text)? Ascii { get; init; }

    public string[] Markers { get; init; } = ["New Segment,,1,1,0,20200102030405600000"];

    public (string Name, byte[] Bytes)[] ToFiles(string name = "a")
    {
        string header = Invariant(
            $"""
            Brain Vision Data Exchange Header File Version 1.0
            ; A comment

            [Common Infos]
            DataFile={name}.eeg
            MarkerFile={name}.vmrk
            DataFormat={(Ascii is null ? "BINARY" : "ASCII")}
            DataOrientation={(IsVectorised ? "VECTORIZED" : "MULTIPLEXED")}
            NumberOfChannels={Channels.Length}
            SamplingInterval={1e6 / RateHz}

            [Binary Infos]
            BinaryFormat={Type}
            UseBigEndianOrder={(IsBigEndian ? "YES" : "NO")}

            [ASCII Infos]
            {Ascii?.Infos}

            [Channel Infos]
            {Numbered("Ch", Channels)}

            [Comment]
            Number of channels=1 of {EdfBytes.PatientName}
            """
        );
        string markers =
            $"Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n{Numbered("Mk", Markers)}";
        string type = Type switch
        {
            "INT_16" => "i2",
            "UINT_16" => "u2",
            "INT_32" => "i4",
            _ => "f4",
        };
        IEnumerable<double> values = IsVectorised ? Samples.SelectMany(row => row) : Frames(Samples);
        byte[] data = Ascii is { } ascii ? Utf8(ascii.Text) : Encode(values, type, IsBigEndian);
        return [($"{name}.vhdr", Utf8(header)), ($"{name}.eeg", data), ($"{name}.vmrk", Utf8(markers))];
    }

    private static string Numbered(string key, string[] values) =>
        string.Concat(values.Select((value, i) => Invariant($"{key}{i + 1}={value}\n")));
}
