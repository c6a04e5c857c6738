using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>
/// A whole format in one file. Its header is "TOY name", where the name is that of a companion with one channel at
/// 10 Hz, a byte to a sample.
/// </summary>
internal sealed class ToyFormat : StreamedRecording
{
    private readonly ByteSource samples;

    private ToyFormat(ByteSource header)
        : base(header)
    {
        samples = header.OpenCompanion(Encoding.UTF8.GetString(header.ToArray().AsSpan(4)));
        Channels = [new Channel("Cz", 10, "uV", samples.Length)];
    }

    public static RecordingFormat Row { get; } =
        new()
        {
            Name = "toy",
            Extensions = [".toy"],
            CompanionExtensions = [".samples"],
            Recognise = head => head.Bytes.AsSpan().StartsWith("TOY "u8) ? FormatMatch.Certain : FormatMatch.No,
            Open = (source, _) => new ToyFormat(source),
            IsClinical = true,
        };

    /// <summary>Options with which the toy is read beside the built-in formats.</summary>
    public static ReadOptions Options { get; } = new() { Formats = new([.. RecordingFormats.BuiltIn.All, Row]) };

    public override string Format => "toy";

    public override IReadOnlyList<Channel> Channels { get; }

    public override double? DurationSeconds => samples.Length / 10.0;

    public override IReadOnlyList<Diagnostic> Diagnostics => [];

    public static byte[] Header(string companion) => Encoding.UTF8.GetBytes($"TOY {companion}");

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        CheckRange(channel, firstSample, destination.Length);
        byte[] bytes = new byte[destination.Length];
        samples.Read(firstSample, bytes);
        Array.ConvertAll(bytes, value => (double)value).CopyTo(destination);
    }
}
