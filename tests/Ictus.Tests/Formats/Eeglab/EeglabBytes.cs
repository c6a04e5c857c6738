using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

/// <summary>An EEGLAB data set, in one file or with a <c>.fdt</c>.</summary>
internal sealed record EeglabBytes
{
    /// <summary>The epochs of a channel lie end to end.</summary>
    public double[][] Samples { get; init; } = Rows;

    public Fields[] Channels { get; init; } = [Channel("Cz"), Channel("Pz")];

    public Fields[] Events { get; init; } = [];

    public double RateHz { get; init; } = 10;

    public int Trials { get; init; } = 1;

    public bool HasFdt { get; init; }

    public bool IsInStruct { get; init; }

    public bool IsCompressed { get; init; }

    /// <summary>Fields to add or replace.</summary>
    public Fields Changes { get; init; } = [];

    public static Fields Channel(string label, string type = null) => new() { ["labels"] = label, ["type"] = type };

    public static Fields Event(object type, double latency, double? duration = null) =>
        new()
        {
            ["type"] = type,
            ["latency"] = latency,
            ["urevent"] = 1,
            ["duration"] = duration,
        };

    public (string Name, byte[] Bytes)[] ToFiles(string name = "a")
    {
        int points = Samples[0].Length / Trials;
        int[] shape = Trials == 1 ? [Samples.Length, points] : [Samples.Length, points, Trials];
        var set = new Fields
        {
            ["subject"] = EdfBytes.PatientName,
            ["nbchan"] = Samples.Length,
            ["trials"] = Trials,
            ["pnts"] = points,
            ["srate"] = RateHz,
            ["xmin"] = 0,
            ["data"] = HasFdt ? $"{name}.fdt" : new Matrix(shape, [.. Frames(Samples)], "f4"),
            ["chanlocs"] = Channels,
            ["event"] = Events,
            ["urevent"] = new[] { Event("removed", 1), Event("removed", 2) },
        };
        foreach ((string field, object value) in Changes)
        {
            set[field] = value;
        }

        (string, byte[]) main = (
            $"{name}.set",
            MatBytes.Of(IsInStruct ? new Fields { ["EEG"] = set } : set, IsCompressed)
        );
        return HasFdt ? [main, ($"{name}.fdt", Encode(Frames(Samples), "f4"))] : [main];
    }
}
