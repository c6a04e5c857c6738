namespace Ictus.Reports.Drawing;

/// <summary>Colours that stay apart for colour-blind readers: Okabe and Ito's set, and the viridis ramp.</summary>
internal static class Palette
{
    public const string Ink = "#1a1a1a";
    public const string Grey = "#8c8c8c";
    public const string Pale = "#cfcfcf";
    public const string Stripe = "#f4f4f4";
    public const string Paper = "#ffffff";
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Sky = "#56b4e9";

    private static readonly string[] Colours = [Blue, Vermilion, Green, "#cc79a7", "#e69f00", Sky, Ink];
    private static readonly string[] Dashes = ["", "6 2", "2 2", "7 2 2 2"];
    private static readonly int[] Viridis =
    [
        0x440154,
        0x472d7b,
        0x3b528b,
        0x2c728e,
        0x21918c,
        0x28ae80,
        0x5ec962,
        0xaddc30,
        0xfde725,
    ];
    private static readonly int[] Blues = [0xffffff, 0x8fc3e3, 0x004c7a];

    /// <summary>The pen of one of several series. Its dashes differ too, for print in grey.</summary>
    public static Pen Series(int index) => new(Colours[index % Colours.Length], 1.5, Dashes[index % Dashes.Length]);

    /// <summary>From dark at 0 to bright at 1, as 0xRRGGBB.</summary>
    public static int Heat(double share) => Blend(Viridis, share);

    /// <summary>From white at 0 to dark blue at 1.</summary>
    public static string Shade(double share) => Invariant($"#{Blend(Blues, share):x6}");

    private static int Blend(int[] stops, double share)
    {
        double place = Math.Clamp(share, 0, 1) * (stops.Length - 1);
        int below = Math.Min((int)place, stops.Length - 2);
        int Component(int shift)
        {
            int from = (stops[below] >> shift) & 255;
            int to = (stops[below + 1] >> shift) & 255;
            return (int)Math.Round(double.Lerp(from, to, place - below)) << shift;
        }

        return Component(16) | Component(8) | Component(0);
    }
}
