namespace Ictus.Formats;

/// <summary>Where a field of an EDF header lies, in bytes.</summary>
internal readonly record struct EdfField(int Offset, int Width)
{
    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> header) => header.Slice(Offset, Width);

    /// <summary>A field of one signal. Each field is stored for all signals before the next field begins.</summary>
    public EdfField OfSignal(int signal, int signalCount) =>
        new(EdfHeader.BlockBytes + (Offset * signalCount) + (signal * Width), Width);
}

/// <summary>
/// The fields of an EDF header that are read (Kemp et al. 1992). The patient field is not among them.
/// </summary>
internal static class EdfLayout
{
    public static EdfField Recording => new(88, 80);

    public static EdfField StartDate => new(168, 8);

    public static EdfField StartTime => new(176, 8);

    public static EdfField HeaderBytes => new(184, 8);

    public static EdfField Reserved => new(192, 44);

    public static EdfField RecordCount => new(236, 8);

    public static EdfField RecordSeconds => new(244, 8);

    public static EdfField SignalCount => new(252, 4);

    // The rest are per signal: see EdfField.OfSignal.
    public static EdfField Label => new(0, 16);

    public static EdfField Unit => new(96, 8);

    public static EdfField PhysicalMin => new(104, 8);

    public static EdfField PhysicalMax => new(112, 8);

    public static EdfField DigitalMin => new(120, 8);

    public static EdfField DigitalMax => new(128, 8);

    public static EdfField SamplesPerRecord => new(216, 8);
}
