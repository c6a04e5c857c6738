using System.Text.Json.Nodes;
using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Tells what a file holds by its content, so that an output never replaces a file of another kind.</summary>
public static class FileKinds
{
    private const int HeadBytes = 1 << 20;
    private const int MinSamples = 2;
    private const string ResidueName = "residue";

    /// <summary>What the file at <paramref name="path"/> holds. Pipes and devices are not read.</summary>
    /// <exception cref="InputException">It is there, but cannot be read.</exception>
    public static FileKind Of(string path)
    {
        if (!DataFile.CanPeek(path) || Path.GetFullPath(path) is "/dev/stdout" or "/dev/stderr")
        {
            return FileKind.Unknown;
        }

        try
        {
            return OfContent(path);
        }
        catch (InputException failure) when (failure.Diagnostic.Code == DiagnosticCodes.NotFound)
        {
            // Another run has deleted it meanwhile.
            return FileKind.Unknown;
        }
    }

    /// <summary>Throws if writing a file of one kind to <paramref name="path"/> would destroy one of another.</summary>
    /// <exception cref="OptionException">It would.</exception>
    public static void ThrowIfOther(string path, FileKind kind)
    {
        FileKind found = Of(path);

        // An array has no labels, so its modes cannot be told from other samples.
        bool mayBeModes =
            kind == FileKind.Modes && found == FileKind.Samples && RecordingFiles.Extension(path) == ".npy";
        if (found == FileKind.Unknown || found == kind || mayBeModes)
        {
            return;
        }

        throw OptionException.From(
            new Diagnostic(
                DiagnosticCodes.WouldOverwrite,
                path,
                $"The output would replace {path}, which holds {Describe(found)}. "
                    + $"Choose another name, or delete it first."
            )
        );
    }

    private static string Describe(FileKind kind) =>
        kind switch
        {
            FileKind.Recording => "the signals of a recording",
            FileKind.Samples => "numbers that may be signals",
            FileKind.Modes => "the signals of a decomposition",
            FileKind.Events => "events",
            FileKind.Spectrum => "a Hilbert spectrum",
            FileKind.Scores => "scores",
            FileKind.FeatureTable => "a table of features",
            FileKind.Predictions => "predictions",
            FileKind.Dataset => "a data set",
            FileKind.Recipe => "a recipe",
            FileKind.Model => "a trained model",
            FileKind.Page => "a page",
            FileKind.Figure => "a figure",
            _ => "another kind of data",
        };

    private static FileKind OfContent(string path)
    {
        using ByteSource source = ByteSource.Open(path);
        byte[] head = source.Head(HeadBytes);
        if (RecordingFormats.BuiltIn.BySignature(FileHead.Of(source)) is { } format)
        {
            return OfRecording(path, format);
        }

        if (head.AsSpan().StartsWith("PAR1"u8))
        {
            return FileKind.FeatureTable;
        }

        return TextDecoding.IsText(head) ? OfText(path, head) : FileKind.Binary;
    }

    private static FileKind OfRecording(string path, RecordingFormat format)
    {
        if (format == ArrayFormats.NumPy)
        {
            return FileKind.Samples;
        }

        bool isEdf = format == EdfFormats.Edf || format == EdfFormats.Bdf;
        using Recording? recording = isEdf ? TryOpen(ByteSource.Open(path)) : null;
        if (recording is { Channels.Count: 0 })
        {
            return FileKind.Events;
        }

        return recording is { Channels: [.., var last] } && IsResidue(last.Label) ? FileKind.Modes : FileKind.Recording;
    }

    private static bool IsResidue(string label) => label.TrimEnd('"').EndsWith(ResidueName, StringComparison.Ordinal);

    private static FileKind OfText(string path, byte[] head)
    {
        string text = TextDecoding.Decode(head).TrimStart();
        string firstLine = text.Split('\n', 2)[0].TrimEnd();
        if (text.StartsWith('<'))
        {
            return text.Contains("<html", StringComparison.OrdinalIgnoreCase) ? FileKind.Page : OfXml(text);
        }

        if (text.StartsWith('{') || text.StartsWith("//", StringComparison.Ordinal))
        {
            return OfJson(path);
        }

        if (firstLine == ScoreFile.Headings)
        {
            return FileKind.Scores;
        }

        if (firstLine.Split(',', '\t') is ["channel", .., "frequency", "energy"])
        {
            return FileKind.Spectrum;
        }

        if (firstLine.StartsWith("time", StringComparison.Ordinal) && IsResidue(firstLine))
        {
            return FileKind.Modes;
        }

        return EventText.Recognises(head) ? FileKind.Events : OfTable(path, head, firstLine);
    }

    private static FileKind OfXml(string text) =>
        text.Contains("<svg", StringComparison.Ordinal) ? FileKind.Figure : FileKind.Description;

    private static FileKind OfJson(string path)
    {
        JsonObject json;
        try
        {
            json = JsonText.Parse(JsonFile.ReadText(path), "file");
        }
        catch (InputException)
        {
            // It may be a recipe with a typing error, which is worth as much as one without.
            return FileKind.Description;
        }

        if (json.ContainsKey("kind") && json.ContainsKey("recipe"))
        {
            return FileKind.Model;
        }

        if (Pipeline.Keys.Append("blocks").Append("window").Any(json.ContainsKey))
        {
            return FileKind.Recipe;
        }

        return json.Count == 0 ? FileKind.Unknown : FileKind.Description;
    }

    private static FileKind OfTable(string path, byte[] head, string firstLine)
    {
        string[] headings = firstLine.Split(',', '\t');
        if (
            headings[0] == "file"
            && headings.Any(heading => heading.TrimStart('"').StartsWith("p_", StringComparison.Ordinal))
        )
        {
            return FileKind.Predictions;
        }

        switch (TableContentsOf(path))
        {
            case InputKind.FeatureTable:
                return FileKind.FeatureTable;
            case InputKind.Segments:
                return FileKind.Dataset;
        }

        byte[] wholeLines = head.Length < HeadBytes ? head : head[..(Array.LastIndexOf(head, (byte)'\n') + 1)];
        using Recording? recording = TryOpen(new ByteSource(path, wholeLines));
        if (recording?.Channels.Any(channel => channel.SampleCount >= MinSamples) == true || HasRowsOfNumbers(head))
        {
            return FileKind.Samples;
        }

        return FileKind.Unknown;
    }

    // A table that is refused for a bad cell or a missing option still holds someone's samples.
    private static bool HasRowsOfNumbers(byte[] head)
    {
        const int LeastRows = 20;
        string[] lines = TextDecoding.Decode(head).Split('\n', '\r');
        return lines.Count(line => 2 * line.Count(char.IsAsciiDigit) > line.Length && !line.Any(char.IsLetter))
            >= LeastRows;
    }

    private static InputKind? TableContentsOf(string path)
    {
        try
        {
            return InputKindDetector.Detect(path, new ReadOptions());
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Recording? TryOpen(ByteSource source)
    {
        try
        {
            return EegFile.Open(source, new ReadOptions { IsNested = true });
        }
        catch (InputException)
        {
            return null;
        }
    }
}
