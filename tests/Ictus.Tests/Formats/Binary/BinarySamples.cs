using static Ictus.Tests.Formats.EeglabBytes;

namespace Ictus.Tests.Formats;

/// <summary>The samples of the formats that state one rate for all channels. Most pause from 2 s to 5 s.</summary>
internal static class BinarySamples
{
    private static readonly BrainVisionBytes BrainVision = new()
    {
        Markers =
        [
            "New Segment,,1,1,0,20200102030405000000",
            "Comment,sz,5,9,0",
            "New Segment,,21,1,0,20200102030410000000",
        ],
    };

    private static readonly EeglabBytes Eeglab = new() { Events = [Event("sz", 5, 9), Event("boundary", 20.5, 30)] };

    private static readonly FifBytes Fif = new()
    {
        BufferLength = 5,
        Skips = new() { [4] = 6 },
        Info = FifBytes.Block(
            3810,
            FifBytes.Tag(3568, 4, SavedFiles.Encode([0.4], "f4", true)),
            FifBytes.Tag(3569, 4, SavedFiles.Encode([1.3], "f4", true)),
            FifBytes.Tag(206, 10, [.. "sz"u8])
        ),
    };

    private static readonly NihonKohdenBytes NihonKohden = new()
    {
        Starts = ["190403160016", "190403160017", "190403160021"],
        Events = [("sz", "000001", "500")],
    };

    public static FormatSample[] All { get; } =
    [
        Paused("BrainVision", BrainVision.ToFiles()),
        Paused("BrainVision", (BrainVision with { IsVectorised = true, Type = "IEEE_FLOAT_32" }).ToFiles("rows")),
        Paused(
            "BrainVision",
            (BrainVision with { Ascii = ("SkipLines=1", "Cz Pz\n" + Typed.Lines(30, i => $"{i} {100 + i}")) }).ToFiles(
                "text"
            )
        ),
        Paused("EEGLAB", Eeglab.ToFiles("one")),
        Paused("EEGLAB", (Eeglab with { IsInStruct = true, IsCompressed = true }).ToFiles("packed")),
        Paused("EEGLAB", (Eeglab with { IsInStruct = true, HasFdt = true }).ToFiles("two")),
        Paused("FIF", [("a_raw.fif", Fif.ToBytes())]),
        Paused("Persyst", PersystBytes.Files("[SampleTimes]\n0=100\n20=105\n[Comments]\n0.4,0.9,0,100,sz")),
        Paused("Nihon Kohden", NihonKohden.ToFiles()) with
        {
            Values = channel => Array.ConvertAll(EdfBytes.Expected(channel, 30), NihonKohdenBytes.Microvolts),
        },
    ];

    private static FormatSample Paused(string format, (string, byte[])[] files) =>
        new(format, files) { Gaps = [new(2, 5)] };
}
