using System.Globalization;
using System.Text.RegularExpressions;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads the continuous data of FIF files, as MNE and Neuromag write them. Projectors are not applied.
/// </summary>
internal static partial class FifFormat
{
    private const string Name = "FIF";

    // What MNE writes where it has joined two recordings.
    private const string JoinText = "EDGE boundary";

    public static RecordingFormat Row { get; } =
        new()
        {
            Name = Name,
            Extensions = [".fif", ".fiff"],
            Recognise = head => FifTag.Recognises(head.Bytes) ? FormatMatch.Certain : FormatMatch.No,
            Open = (source, options) => CorruptDataException.Translate(source.Name, Name, () => Open(source, options)),
            LinkedFiles = LaterParts,
            LacksSignals = FifFile.LacksData,
            IsClinical = true,
        };

    private static BinaryRecording Open(ByteSource source, ReadOptions options)
    {
        var warnings = new WarningList(source.Name);
        var buffers = new FifBuffers();
        var first = new FifFile(source, buffers);
        if (buffers.SampleCount == 0)
        {
            throw WithoutData(source);
        }

        if (first.HasPrevious)
        {
            warnings.Add(
                DiagnosticCodes.LaterPart,
                "it continues a recording that was split, and was read from here on. "
                    + "Give the first file to read it all."
            );
        }

        if (!ReadLaterParts(source, first, buffers).IsWhole)
        {
            warnings.Add(
                DiagnosticCodes.LengthMismatch,
                $"the file is cut short. The {buffers.SampleCount:N0} samples of its whole buffers were read."
            );
        }

        FifInfo info = first.Info;
        double firstSampleSeconds = buffers.FirstSample / info.RateHz;
        Annotation[] notes = first.Annotations.From(firstSampleSeconds, info);
        var samples = new MultiplexedSamples(buffers.Runs, info.ChannelCount, info.Scales);
        var pauses = new Pauses(
            buffers.Pauses.Concat(Joins(notes, buffers, info.RateHz)),
            info.RateHz,
            samples.SampleCount
        );
        var parts = new RecordingParts(Name, info.Channels(samples.SampleCount), samples, pauses)
        {
            Annotations = notes,
            Start = DateOf(info.MeasuredSeconds + firstSampleSeconds),
        };
        return new BinaryRecording(source, parts, options, warnings);
    }

    private static InputException WithoutData(ByteSource source)
    {
        if (!FifFile.LacksData(source))
        {
            throw new EndOfStreamException();
        }

        return new InputException(
            DiagnosticCodes.WrongKind,
            source.Name,
            $"{source.Name} is a FIF file without continuous data, such as epochs, averages or ICA. Give the raw "
                + $"recording, or save epochs with "
                + $"numpy.savez(path, X=epochs.get_data(), y=labels, fs=rate, unit=\"V\")."
        );
    }

    // Gives the last part.
    private static FifFile ReadLaterParts(ByteSource source, FifFile first, FifBuffers buffers)
    {
        string name = Path.GetFileName(source.Name);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { name };
        FifFile part = first;
        while (part.NextName is { } stated)
        {
            // After renaming, the stated name is gone or belongs to another recording.
            string[] usual = UsualNextNames(name, isFirst: !part.HasPrevious);
            string[] names = usual.Contains(stated) ? [stated] : [.. usual, stated];
            name = Array.Find(names, source.HasCompanion)
                ?? throw new InputException(
                    DiagnosticCodes.NotFound,
                    source.Name,
                    $"{source.Name} was split, and its next part (usually \"{usual[0]}\") is not in the same folder. "
                        + $"Keep the parts together."
                );
            if (!seen.Add(name))
            {
                throw new CorruptDataException("its parts lead in a circle");
            }

            part = new FifFile(Gzip.Unwrap(source.OpenCompanion(name)), buffers);
            if (
                !part.HasData
                || part.Info.RateHz != first.Info.RateHz
                || !part.Info.Scales.SequenceEqual(first.Info.Scales)
            )
            {
                throw new CorruptDataException($"its part \"{name}\" has other channels, another rate or no data");
            }
        }

        return part;
    }

    // Only a file whose usual successor is there is opened, since it must be walked to its end.
    private static string[] LaterParts(DataFile file, Predicate<string> isBeside)
    {
        string name = Path.GetFileName(file.Name);
        if (!UsualNextNames(name, isFirst: true).Concat(UsualNextNames(name, isFirst: false)).Any(isBeside.Invoke))
        {
            return [];
        }

        using ByteSource stored = file.Open();
        ByteSource source = Gzip.Unwrap(stored);
        var part = new FifFile(source, new FifBuffers());
        return part.NextName is null ? [] : UsualNextNames(name, isFirst: !part.HasPrevious);
    }

    // a_split-01_eeg.fif goes on in a_split-02_eeg.fif; a.fif in a-1.fif, and that in a-2.fif. For a.fif.gz, MNE puts
    // the number before the last extension.
    private static string[] UsualNextNames(string name, bool isFirst)
    {
        Match number = BidsSplitNumber().Match(name);
        if (!number.Success && !isFirst)
        {
            number = PartNumber().Match(name);
        }

        if (number.Success)
        {
            int next = int.Parse(number.Value, CultureInfo.InvariantCulture) + 1;
            string digits = Invariant($"{next}").PadLeft(number.Length, '0');
            return [name[..number.Index] + digits + name[(number.Index + number.Length)..]];
        }

        return
        [
            name.Insert(RecordingFiles.Stem(name).Length, "-1"),
            name.Insert(Path.GetFileNameWithoutExtension(name).Length, "-1"),
        ];
    }

    private static IEnumerable<Pause> Joins(Annotation[] notes, FifBuffers buffers, double rateHz)
    {
        // The times of annotations count skipped samples, which the places of pauses do not.
        double skippedSamples = 0;
        int passed = 0;
        foreach (double seconds in notes.Where(note => note.Text == JoinText).Select(note => note.OnsetSeconds).Order())
        {
            double sample = Math.Round(seconds * rateHz);
            while (passed < buffers.Pauses.Count && buffers.Pauses[passed].Sample + skippedSamples < sample)
            {
                skippedSamples += Math.Round(buffers.Pauses[passed].Seconds * rateHz);
                passed++;
            }

            yield return new Pause((long)(sample - skippedSamples), 0);
        }
    }

    private static DateTime? DateOf(double? secondsSince1970) =>
        secondsSince1970 is > -1e10 and < 1e10 and double seconds
            ? new DateTime(1970, 1, 1).AddTicks((long)Math.Round(seconds * 1e6) * TimeSpan.TicksPerMicrosecond)
            : null;

    [GeneratedRegex("(?<=_split-)[0-9]{1,6}(?=[_.])")]
    private static partial Regex BidsSplitNumber();

    [GeneratedRegex(@"(?<=-)[0-9]{1,6}(?=(\.fiff?)?(\.gz)?$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PartNumber();
}
