namespace Ictus.Formats;

/// <summary>
/// The table of formats. A new reader is a file with a <see cref="RecordingFormat"/>, and a line in
/// <see cref="BuiltIn"/>. Gzip and zip are unpacked before a reader sees the file.
/// </summary>
internal sealed class RecordingFormats(IReadOnlyList<RecordingFormat> all)
{
    /// <summary>Where two formats match a file equally well, the earlier one reads it.</summary>
    public static RecordingFormats BuiltIn { get; } =
        new([
            EdfFormats.Edf,
            EdfFormats.Bdf,
            BrainVisionFormat.Row,
            EeglabFormat.Row,
            FifFormat.Row,
            PersystFormat.Row,
            NihonKohdenFormat.Row,
            ArrayFormats.Matlab,
            ArrayFormats.NumPy,
            TextRecording.Format,
            SheetRecording.Format,
        ]);

    public IReadOnlyList<RecordingFormat> All => all;

    /// <summary>The format that a file's extension stands for; null if there is none.</summary>
    public RecordingFormat? ByExtension(string path)
    {
        string extension = RecordingFiles.Extension(path);
        return all.FirstOrDefault(format => format.Extensions.Contains(extension));
    }

    /// <summary>The format whose signature a file has; null if there is none.</summary>
    public RecordingFormat? BySignature(FileHead head) => Find(head, FormatMatch.Certain);

    /// <summary>Whether a file has the signature of a clinical format, whatever its name.</summary>
    public bool IsClinical(ByteSource source)
    {
        FileHead head = FileHead.Of(source);
        return all.Any(format => format.IsClinical && format.Recognise(head) == FormatMatch.Certain);
    }

    /// <summary>Whether a file is named as a recording in a format that has no reader.</summary>
    public bool IsUnsupported(string path) => OtherFormats.ByExtension(path) is not null && ByExtension(path) is null;

    /// <summary>The format to read a file with.</summary>
    /// <exception cref="InputException">There is none. The message says what the file is instead.</exception>
    public RecordingFormat Identify(string path, FileHead head)
    {
        // NWB is HDF5, as MATLAB 7.3 is.
        if (BySignature(head) is { } certain && (certain.IsClinical || head.Extension != OtherFormats.NwbExtension))
        {
            return certain;
        }

        // Most of these are text, which would otherwise be read as a table of samples.
        if (KnownNonRecording(path, head) is { } refusal)
        {
            throw refusal;
        }

        return Find(head, FormatMatch.Possible) ?? throw Unrecognised(path, head);
    }

    private RecordingFormat? Find(FileHead head, FormatMatch match) =>
        all.FirstOrDefault(format => format.Recognise(head) == match);

    private InputException? KnownNonRecording(string path, FileHead head)
    {
        InputException WrongKind(string what) => new(DiagnosticCodes.WrongKind, path, $"{path} {what}");

        ReadOnlySpan<byte> bytes = head.Bytes;
        if (EventText.Recognises(bytes))
        {
            return WrongKind("holds annotations, not samples. Give the recording that it belongs to.");
        }

        if (bytes.StartsWith("version https://git-lfs"u8))
        {
            return WrongKind("is a Git LFS pointer, not the data. Fetch the data with \"git lfs pull\".");
        }

        if (bytes.StartsWith("/annex/objects/"u8))
        {
            return WrongKind("is a git-annex pointer, not the data. Fetch the data with \"datalad get\".");
        }

        if (bytes.StartsWith("<!DOCTYPE html"u8) || bytes.StartsWith("<!doctype html"u8) || bytes.StartsWith("<html"u8))
        {
            return WrongKind("is a web page, not a recording. Download the file itself.");
        }

        if (bytes is [0x80, >= 2 and <= 5, ..] && head.Extension is ".pkl" or ".pickle" or ".npy")
        {
            return WrongKind(
                "is a Python pickle, which can run code and is never read. Save the array with numpy.save."
            );
        }

        if (head.Extension is ".mat" or ".set" && ArrayFormats.IsMatlabLevel4(bytes))
        {
            return new InputException(
                DiagnosticCodes.UnsupportedFormat,
                path,
                $"{path} is a MATLAB Level 4 file, which Ictus does not read. Load it and save it again with -v7, "
                    + $"or with scipy.io.savemat."
            );
        }

        if (AsCompanion(path, head) is { } advice)
        {
            return WrongKind(advice);
        }

        OtherFormat? other = OtherFormats.BySignature(head)
            ?? (IsUnsupported(path) ? OtherFormats.ByExtension(path) : null);
        return other?.Refusal(path);
    }

    // Says which file to give in place of a companion; null if the file is not one.
    private string? AsCompanion(string path, FileHead head)
    {
        RecordingFormat[] owners = [.. all.Where(format => format.CompanionExtensions.Contains(head.Extension))];

        // Other programs use .dat and .log for tables.
        bool mayBeTable =
            head.Extension is not (".vmrk" or ".amrk" or ".21e") && Find(head, FormatMatch.Possible) is not null;
        if (owners.Length == 0 || mayBeTable || OtherFormats.BySignature(head) is not null)
        {
            return null;
        }

        foreach (RecordingFormat owner in owners)
        {
            if (owner.Extensions.FirstOrDefault(head.HasSibling.Invoke) is { } extension)
            {
                string name = Path.GetFileName(RecordingFiles.Stem(path)) + extension;
                return $"is a part of a {owner.Name} recording. Give its {extension} file, {name}.";
            }
        }

        string formats = string.Join(" or ", owners.Select(owner => owner.Name));
        string extensions = string.Join(" or ", owners.Select(owner => owner.Extensions[0]));
        return $"is named as a part of a {formats} recording. Give its {extensions} file.";
    }

    private InputException Unrecognised(string path, FileHead head)
    {
        if (ByExtension(path) is { } named && named != TextRecording.Format)
        {
            return new InputException(
                DiagnosticCodes.Damaged,
                path,
                $"{path} does not begin as a {head.Extension} file does. "
                    + $"It is damaged or in an old format; save it again."
            );
        }

        string allButLast = string.Join(", ", all.SkipLast(1).Select(format => format.Name));
        return new InputException(
            DiagnosticCodes.UnsupportedFormat,
            path,
            $"{path} is in no format that Ictus reads recordings from. These are {allButLast} and {all[^1].Name}."
        );
    }
}
