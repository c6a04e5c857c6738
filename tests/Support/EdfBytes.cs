using System.Globalization;
using System.Text;

namespace Ictus.Testing;

/// <summary>An EDF file put together field by field, right or wrong, without the product's writer.</summary>
internal sealed record EdfBytes
{
    public const string PatientName = "Haagse_Harry";

    public string Recording { get; init; } = "Startdate 02-MAR-2002 X X X";

    public string Date { get; init; } = "02.03.02";

    public string Time { get; init; } = "09.01.17";

    public string HeaderSize { get; init; }

    public string Variant { get; init; } = "";

    public int Records { get; init; } = 3;

    public string RecordsField { get; init; }

    public string RecordSeconds { get; init; } = "1";

    public bool IsBdf { get; init; }

    public char Padding { get; init; } = ' ';

    public Track[] Tracks { get; init; } = [new("Cz")];

    /// <summary>
    /// An EDF+ file of one signal, with these bytes, as Latin-1, in the annotation signal of each record.
    /// </summary>
    public static EdfBytes Annotated(params string[] records) =>
        new()
        {
            Variant = "EDF+C",
            Records = records.Length,
            Tracks = [new("Cz"), Notes(records)],
        };

    /// <summary>An annotation signal, in which | stands for byte 20 and ~ for byte 21.</summary>
    public static Track Notes(params string[] records) => new("EDF Annotations", 60) { Texts = records };

    /// <summary>
    /// The stored integer at a place, unless its track says otherwise: it tells the signal and the sample apart.
    /// </summary>
    public static int Digital(int signal, long sample) => (int)((sample + (100 * signal)) % 1000);

    public static double[] Expected(int signal, int count, long first = 0) =>
        [.. Enumerable.Range(0, count).Select(i => (double)Digital(signal, first + i))];

    public byte[] ToBytes() => [.. Header(), .. Enumerable.Range(0, Records).SelectMany(record => Record(record))];

    public byte[] Header()
    {
        var text = new StringBuilder();
        void Add(int width, object value) =>
            text.Append(Convert.ToString(value, CultureInfo.InvariantCulture).PadRight(width, Padding), 0, width);
        void Each(int width, Func<Track, object> field) => Array.ForEach(Tracks, track => Add(width, field(track)));
        Add(8, IsBdf ? "\u00ffBIOSEMI" : "0");
        Add(80, $"MCH-0234567 F 02-MAY-1951 {PatientName}");
        Add(80, Recording);
        Add(8, Date);
        Add(8, Time);
        Add(8, HeaderSize ?? (object)(256 * (Tracks.Length + 1)));
        Add(44, Variant);
        Add(8, RecordsField ?? (object)Records);
        Add(8, RecordSeconds);
        Add(4, Tracks.Length);
        Each(16, track => track.Label);
        Each(80, _ => "");
        Each(8, track => track.Unit);
        Each(8, track => track.Physical.Min);
        Each(8, track => track.Physical.Max);
        Each(8, track => track.Stored.Min);
        Each(8, track => track.Stored.Max);
        Each(80, _ => "");
        Each(8, track => track.Samples);
        Each(32, _ => "");
        return Encoding.Latin1.GetBytes(text.ToString());
    }

    public byte[] Record(long record)
    {
        int width = IsBdf ? 3 : 2;
        return
        [
            .. Tracks.SelectMany(
                (track, signal) =>
                    track.Texts is { } texts
                        ? Encoding
                            .Latin1.GetBytes(
                                texts.ElementAtOrDefault((int)record)?.Replace('|', '\u0014').Replace('~', '\u0015')
                                    ?? ""
                            )
                            .Concat(new byte[track.Samples * width])
                            .Take(track.Samples * width)
                        : Enumerable
                            .Range(0, track.Samples)
                            .SelectMany(i =>
                                BitConverter.GetBytes(track.Value(signal, (record * track.Samples) + i)).Take(width)
                            )
            ),
        ];
    }

    internal sealed record Track(string Label, int Samples = 10)
    {
        public string Unit { get; init; } = "uV";

        public (string Min, string Max) Physical { get; init; } = ("-1000", "1000");

        public (string Min, string Max) Stored { get; init; } = ("-1000", "1000");

        public Func<int, long, int> Value { get; init; } = Digital;

        public string[] Texts { get; init; }
    }
}
