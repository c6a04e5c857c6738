using System.Globalization;
using System.Text;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

/// <summary>
/// Damaged files end in a result or an <see cref="InputException"/>: no other exception, no hang, no large allocation.
/// ICTUS_MUTATIONS sets the cases for each kind of file, and ICTUS_FIRST_MUTATION the number of the first.
/// </summary>
public class MutationTests
{
    private const long MostAllocated = 64 << 20;

    private static readonly string[] Texts =
    [
        "-1",
        "0",
        "99999999",
        "2147483647",
        "4294967296",
        "1e308",
        "1e-300",
        "NaN",
        "\"",
        ",",
        "\t",
        "\n",
        "        ",
        "\u0014",
        "\u0015",
    ];
    private static readonly uint[] Words =
    [
        0,
        1,
        8,
        14,
        0xFF,
        0xFFFF,
        0x10000,
        0x00FFFFFF,
        0x10000000,
        0x7FFFFFF8,
        0x7FFFFFFF,
        0x80000000,
        0xFFFFFFFF,
    ];

    [Theory]
    [InlineData("edf")]
    [InlineData("mat")]
    [InlineData("mat73")]
    [InlineData("numpy")]
    [InlineData("events")]
    [InlineData("BrainVision")]
    [InlineData("EEGLAB")]
    [InlineData("FIF")]
    [InlineData("Persyst")]
    [InlineData("Nihon Kohden")]
    public async Task A_damaged_file_gives_a_result_or_a_format_error(string kind)
    {
        int first = Setting("ICTUS_FIRST_MUTATION", 0),
            count = Setting("ICTUS_MUTATIONS", 1500),
            current = first,
            read = 0;
        (string Name, byte[] Bytes)[][] originals = Originals(kind);
        var faults = new List<string>();
        Task all = Task.Run(() =>
        {
            for (; current < first + count; current++)
            {
                (string Name, byte[] Bytes)[] files = [.. originals[current % originals.Length]];
                int damaged = current / originals.Length % files.Length;
                files[damaged].Bytes = Mutated(files[damaged].Bytes, new Rng(current));
                read += Survives(kind, files, fault => faults.Add($"Case {current} of {files[damaged].Name}: {fault}"))
                    ? 1
                    : 0;
            }
        });
        for (int seen = -1; await Task.WhenAny(all, Task.Delay(TimeSpan.FromSeconds(30))) != all; seen = current)
        {
            Assert.True(current != seen, $"Case {current} hangs.");
        }

        await all;
        Assert.True(faults.Count == 0, $"{faults.Count} faults.\n{string.Join('\n', faults.Take(8))}");

        // Damage that every parser saw at the door, or that none noticed, would test nothing.
        Assert.InRange(read, count / 20, count - (count / 20));
    }

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : otherwise;

    private static bool Survives(string kind, (string Name, byte[] Bytes)[] files, Action<string> fault)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception failure = Record.Exception(() =>
        {
            if (kind == "events")
            {
                using var source = new ByteSource(files[0].Name, files[0].Bytes);
                _ = EventSource.TryRead(source, new ReadOptions())?.Recordings[0].Seizures
                    ?? EventFile.Read(source, new ReadOptions());
                return;
            }

            using Recording recording = files.Open();
            _ = (
                recording.Annotations,
                recording.Start,
                recording.StartTime,
                recording.DurationSeconds,
                recording.Warnings,
                RecordingNotes.Read(recording, new ReadOptions())
            );
            _ = ChannelStats.Of(recording, RunOptions.Default);
            _ = recording.Gaps is [var gap, ..] ? recording.ReadAll(to: gap.StartSeconds) : recording.ReadAll();
        });
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        if (failure is not (null or InputException) || allocated > MostAllocated)
        {
            fault($"{allocated >> 20} MiB allocated; {failure}");
        }

        return failure is null;
    }

    private static byte[] Mutated(byte[] original, Rng rng)
    {
        byte[] bytes = [.. original];
        for (int changes = 1 + rng.Next(4); changes > 0 && bytes.Length > 0; changes--)
        {
            // Half of the changes fall near the start, where the headers are.
            int at = rng.Next(rng.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 1024));
            byte[] Overwritten(int place, byte[] with) =>
                [.. bytes[..place], .. with, .. bytes.AsSpan(Math.Min(bytes.Length, place + with.Length))];
            byte[] text = Encoding.Latin1.GetBytes(Texts[rng.Next(Texts.Length)]);
            bytes = rng.Next(12) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. text, .. bytes[at..]],
                2 or 3 => Overwritten(at, text),
                4 or 5 => Overwritten(at & ~7, Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(text).PadRight(8))),
                6 or 7 => Overwritten(at & ~3, BitConverter.GetBytes(Words[rng.Next(Words.Length)])),
                8 => Overwritten(at & ~7, [.. bytes.Skip(rng.Next(bytes.Length) & ~7).Take(8)]),
                9 => Overwritten(at, [(byte)(bytes[at] ^ (1 << rng.Next(8)))]),
                _ => Overwritten(at, [(byte)rng.Next(256)]),
            };
        }

        return bytes;
    }

    // The files of each recording, of which one at a time is damaged.
    private static (string, byte[])[][] Originals(string kind) =>
        BinarySamples.All.Where(sample => sample.Format == kind).Select(sample => sample.Files).ToArray()
            is [_, ..] found
            ? found
            : [.. SingleFiles(kind).Select(file => new[] { file })];

    private static (string, byte[])[] SingleFiles(string kind)
    {
        static (string, byte[])[] Fixtures(params string[] names) => [.. names.Select(name => (name, Fixture(name)))];
        byte[] annotated = EdfBytes
            .Annotated("+0.25||\0+1~2|sz|", "+1.25||+2|Seizure onset|", "+2.25||\0+3|Seizure end|")
            .ToBytes();
        return kind switch
        {
            "edf" =>
            [
                ("a.edf", annotated),
                ("gaps.edf", (EdfBytes.Annotated("+0||", "+1||", "+7||\0+7|é|") with { Variant = "EDF+D" }).ToBytes()),
                (
                    "a.bdf",
                    new EdfBytes
                    {
                        IsBdf = true,
                        RecordSeconds = "0.5",
                        Tracks = [new("C3", 20), new("-", 3), new("Status", 20)],
                    }.ToBytes()
                ),
                ("a.edf.gz", Gzipped(annotated)),
            ],
            "mat" =>
            [
                .. Fixtures("plain.mat", "compressed_int16.mat", "eeglab.mat", "fieldtrip.mat"),
                ("big.mat", ArrayBytes.Mat(100, 2, new short[200], isBigEndian: true, isCompressed: true)),
            ],
            "mat73" => Fixtures("plain_73.mat", "eeglab_73.mat"),
            "numpy" => Fixtures("columns_fortran_int16.npy", "version3_int64.npy", "named.npz", "time_axis.npz"),
            _ =>
            [
                ("a.tsv", Encoding.UTF8.GetBytes(EventSamples.Szcore)),
                ("a.csv_bi", Encoding.UTF8.GetBytes(EventSamples.Tuh)),
                ("a.txt", Encoding.UTF8.GetBytes(EventSamples.Summary)),
                ("a.edf", annotated),
            ],
        };
    }
}
