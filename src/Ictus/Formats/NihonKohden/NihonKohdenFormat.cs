using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads a Nihon Kohden <c>.EEG</c> file, with the names of its <c>.21E</c> and the events of its <c>.LOG</c>. The
/// <c>.PNT</c> file describes the patient, and is never opened.
/// </summary>
internal static class NihonKohdenFormat
{
    private const string Name = "Nihon Kohden";
    private const int SignatureBytes = 16;

    // The start of a block is stated in whole seconds.
    private const double MinPauseSeconds = 1;

    private static readonly string[] Devices = ["EEG-1100", "EEG-1200", "EEG-2100", "QI-403A ", "DAE-2100"];

    public static RecordingFormat Row { get; } =
        new()
        {
            Name = Name,
            Extensions = [".eeg"],
            CompanionExtensions = ".21e .log .pnt .cmt .cn2 .cn3 .evt .egf .bft .reg .trd .vf2 .sld .11d".Split(' '),
            Recognise = Recognise,
            Open = (source, options) => CorruptDataException.Translate(source.Name, Name, () => Open(source, options)),
            IsClinical = true,
        };

    // Its companions begin with the same signature.
    private static FormatMatch Recognise(FileHead head)
    {
        string signature = SignatureOf(head.Bytes);
        bool hasSignature =
            signature is [.., 'V', _, _, '.', _, _]
            && Devices.Any(device => signature.StartsWith(device, StringComparison.Ordinal));
        return hasSignature && !Row.CompanionExtensions.Contains(head.Extension) ? FormatMatch.Certain : FormatMatch.No;
    }

    private static string SignatureOf(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head[..Math.Min(head.Length, SignatureBytes)]);

    private static BinaryRecording Open(ByteSource source, ReadOptions options)
    {
        var warnings = new WarningList(source.Name);
        bool isExtended = SignatureOf(source.Head(SignatureBytes)).StartsWith("EEG-1200", StringComparison.Ordinal);
        IReadOnlyList<WaveformBlock> blocks = WaveformBlock.ReadAll(source, isExtended, warnings);
        WaveformBlock first = blocks[0];
        if (blocks.Any(block => block.RateHz != first.RateHz || !block.Inputs.SequenceEqual(first.Inputs)))
        {
            throw WaveformBlock.Unsupported(source, "changes its rate or its channels between blocks");
        }

        // Each frame ends with the state of the recorder's buttons.
        SampleScale[] scales = [.. first.Inputs.Select(NihonKohdenInputs.ScaleOf)];
        var samples = new MultiplexedSamples(blocks.Select(block => block.Frames), scales.Length + 1, scales);
        ByteSource? names = source.TryOpenCompanion(source.CompanionName(".21E"));
        var inputs = new NihonKohdenInputs(
            names is null ? null : new HeaderText(names, options.TextEncoding),
            warnings
        );
        Channel[] channels =
        [
            .. first.Inputs.Select(input => inputs.Describe(input, first.RateHz, samples.SampleCount)),
        ];
        var pauses = new Pauses(FindPauses(blocks), first.RateHz, samples.SampleCount);
        ByteSource? log = source.TryOpenCompanion(source.CompanionName(".LOG"));
        var parts = new RecordingParts(Name, channels, samples, pauses)
        {
            Annotations = NihonKohdenLog.Read(log, first.RateHz, pauses, options.TextEncoding, warnings),
            Start = first.Start,
        };
        return new BinaryRecording(source, parts, options, warnings);
    }

    private static IEnumerable<Pause> FindPauses(IReadOnlyList<WaveformBlock> blocks)
    {
        long sample = 0;
        foreach ((WaveformBlock before, WaveformBlock after) in blocks.Zip(blocks.Skip(1)))
        {
            sample += before.Frames.FrameCount;
            double? seconds = (after.Start - before.Start)?.TotalSeconds - (before.Frames.FrameCount / before.RateHz);
            if (seconds is null || Math.Abs(seconds.Value) >= MinPauseSeconds)
            {
                yield return new Pause(sample, Math.Round(seconds ?? 0, 6));
            }
        }
    }
}
