using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// The inputs of a Nihon Kohden amplifier. Their scale is fixed, and the <c>.21E</c> file names them.
/// </summary>
internal sealed class NihonKohdenInputs
{
    private const int FirstSpare = 26;
    private const int LastSpare = 36;
    private const int FirstDc = 42;
    private const int LastDc = 73;

    private static readonly string[] UsualElectrodes =
        "Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 Fz Cz Pz E PG1 PG2 A1 A2 T1 T2".Split(' ');

    private readonly Dictionary<long, string> names = [];

    /// <param name="text">The <c>.21E</c> file; null if it is missing.</param>
    /// <param name="warnings">Told if the names have to be assumed.</param>
    public NihonKohdenInputs(HeaderText? text, WarningList warnings)
    {
        foreach (HeaderLine line in text?.Lines("ELECTRODE").Concat(text.Lines("REFERENCE")) ?? [])
        {
            if (line.HasKey && line.Value.Length > 0 && HeaderText.ParseCount(line.Key) is { } input)
            {
                names[input] = line.Value;
            }
        }

        if (names.Count == 0)
        {
            warnings.AddGuess(
                DiagnosticCodes.CompanionMissing,
                "no .21E file names its channels, so they have the recorder's usual names, which may mix up left and "
                    + "right. Keep that file in the same folder."
            );
        }
    }

    /// <summary>From unsigned 16-bit numbers to µV, or for a DC input to mV.</summary>
    public static SampleScale ScaleOf(int input) =>
        IsDc(input) ? Spanning(-12_002.9, 12_002.56) : Spanning(-3200, 3199.902);

    public Channel Describe(int input, double rateHz, long sampleCount)
    {
        string label = names.GetValueOrDefault(input) ?? UsualName(input);
        var channel = new Channel(label, rateHz, IsDc(input) ? "mV" : "µV", sampleCount)
        {
            Range = WaveformBlock.SampleType.RangeOf(ScaleOf(input)),
        };
        if (IsDc(input))
        {
            return channel.StatedAs(ChannelKind.Other);
        }

        // A spare input that was not renamed is for the heart, the eyes or muscles, and $ marks a computed reference.
        bool isSpare = input is >= FirstSpare and <= LastSpare && label == UsualName(input);
        return isSpare || label.StartsWith('$') ? channel with { Kind = ChannelKind.Other } : channel;
    }

    // Inputs 76 and 77 are the two marks, which have the range of the DC inputs.
    private static bool IsDc(int input) => input is (>= FirstDc and <= LastDc) or 76 or 77;

    private static SampleScale Spanning(double lowest, double highest) =>
        new((highest - lowest) / ushort.MaxValue, lowest);

    private static string UsualName(int input) =>
        input switch
        {
            < FirstSpare => UsualElectrodes[input],
            <= LastSpare => Invariant($"X{input - FirstSpare + 1}"),
            >= FirstDc and <= LastDc => Invariant($"DC{input - FirstDc + 1:00}"),
            _ => Invariant($"ch{input + 1}"),
        };
}
