using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

/// <summary>The files of a Nihon Kohden recording of 30 samples at 10 Hz.</summary>
internal sealed record NihonKohdenBytes
{
    private const int List = 0x400;
    private const int FirstBlock = 0x500;

    public int[] Inputs { get; init; } = [17, 18];

    /// <summary>The start of each block as yyMMddHHmmss. The blocks share the samples evenly.</summary>
    public string[] Starts { get; init; } = ["190403160016"];

    /// <summary>Each with its time as HHmmss and its milliseconds.</summary>
    public (string Text, string Time, string Milliseconds)[] Events { get; init; } = [];

    public string Names { get; init; } = "[ELECTRODE]\r\n0017=Cz\r\n0018=Pz\r\n[SD_DEF]\r\n0017=0017,0000\r\n";

    /// <summary>Whether it has the layout of an EEG-1200.</summary>
    public bool IsExtended { get; init; }

    /// <summary>The µV of a stored number.</summary>
    public static double Microvolts(double stored) => (stored * ((3199.902 + 3200) / 65535)) - 3200;

    public (string Name, byte[] Bytes)[] ToFiles() =>
        [
            ("A.EEG", Samples()),
            ("A.21E", Utf8(Names)),
            ("A.LOG", Log()),
            ("A.PNT", [.. Head(), .. Utf8(EdfBytes.PatientName)]),
        ];

    private static void Put(byte[] bytes, int offset, double address) => Encode([address], "i4").CopyTo(bytes, offset);

    private byte[] Head()
    {
        byte[] head = new byte[FirstBlock];
        Utf8(IsExtended ? "EEG-1200A V01.00" : "EEG-1100C V01.00").CopyTo(head, 0);
        head[0x91] = 1;
        Put(head, 0x92, List);
        return head;
    }

    private byte[] Samples()
    {
        byte[] bytes = Head();
        bytes[List + 17] = (byte)Starts.Length;
        int length = 30 / Starts.Length;
        foreach ((int b, string start) in Starts.Index())
        {
            Put(bytes, List + 18 + (20 * b), bytes.Length);
            byte[] block = new byte[0x27];
            Convert.FromHexString(start).CopyTo(block, 0x14);
            Encode([0xC000 + 10], "u2").CopyTo(block, 0x1A);
            Put(block, 0x1C, length);
            block[0x26] = (byte)Inputs.Length;
            if (IsExtended)
            {
                Put(bytes, 0x3EE, 0x440);
                Put(bytes, 0x440 + 18, 0x480);
                Put(bytes, 0x480 + 20, bytes.Length + block.Length);
                block = [.. block, .. new byte[68], .. Encode([Inputs.Length, 0], "u2")];
            }

            double[][] rows =
            [
                .. Inputs.Select((_, c) => EdfBytes.Expected(c, length, b * length)),
                new double[length],
            ];
            IEnumerable<byte> inputs = Inputs.SelectMany(input => Encode([input, 0, 0, 0, 0], "u2"));
            bytes = [.. bytes, .. block, .. inputs, .. Encode(Frames(rows), "u2")];
        }

        return bytes;
    }

    private byte[] Log()
    {
        byte[] Block(IEnumerable<string> entries) =>
            [.. new byte[0x12], (byte)Events.Length, 0, .. entries.SelectMany(entry => Utf8(entry.PadRight(45, '\0')))];

        byte[] head = Head()[..List];
        byte[] events = Block(Events.Select(entry => entry.Text.PadRight(20, '\0') + entry.Time));
        Put(head, 0x92 + (22 * 20), List + events.Length);
        return [.. head, .. events, .. Block(Events.Select(entry => new string('0', 24) + entry.Milliseconds))];
    }
}
