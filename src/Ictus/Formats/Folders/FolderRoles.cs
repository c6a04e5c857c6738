namespace Ictus.Formats;

/// <summary>Decides which files of a folder are its recordings, and says why each of the others is not.</summary>
internal sealed class FolderRoles(IReadOnlyList<DataFile> files, RecordingFormats formats)
{
    private readonly Dictionary<DataFile, FolderEntry> entries = [];

    /// <summary>An entry for each file, in their order.</summary>
    public IReadOnlyList<FolderEntry> Assign()
    {
        foreach ((DataFile companion, DataFile owner) in Companions.OwnersAmong(files, formats))
        {
            Set(companion, FileRole.Companion, $"is a part of {Path.GetFileName(owner.Name)}");
        }

        foreach (DataFile file in Undecided().Where(LacksSignals))
        {
            Set(file, FileRole.AnnotationsOnly, "holds no continuous signals");
        }

        SetAsideNonRecordings();
        ChooseAmongCopies();
        return [.. files.Select(file => entries[file])];
    }

    // BIDS keeps the originals, and what was made from the recordings, in folders of their own.
    private static bool IsBidsCopy(DataFile file) =>
        file.Name.Split('/').Any(part => part is "sourcedata" or "derivatives");

    private DataFile[] Undecided() => [.. files.Where(file => !entries.ContainsKey(file))];

    private void Set(DataFile file, FileRole role, string reason) =>
        entries[file] = new FolderEntry(file, role, reason);

    private RecordingFormat? FormatOf(DataFile file) => formats.ByExtension(file.Name);

    private bool IsEdf(DataFile file) => FormatOf(file) == EdfFormats.Edf || FormatOf(file) == EdfFormats.Bdf;

    // A recording that was exported, to EDF above all, was exported to be used.
    private int Preference(DataFile file) =>
        FormatOf(file) switch
        {
            null => 3,
            _ when IsEdf(file) => 0,
            var format when !format.IsClinical || format == EeglabFormat.Row => 1,
            _ => 2,
        };

    // Only a file that need not be unpacked is looked into.
    private bool LacksSignals(DataFile file)
    {
        if (
            FormatOf(file) is not { LacksSignals: { } lacksSignals } format
            || file.IsPacked
            || !DataFile.CanPeek(file.Place)
        )
        {
            return false;
        }

        try
        {
            using ByteSource source = file.Open();
            return format.Recognise(FileHead.Of(source)) == FormatMatch.Certain && lacksSignals(source);
        }
        catch (Exception exception) when (exception is InputException or IOException)
        {
            // A damaged file is reported when it is opened as a recording.
            return false;
        }
    }

    // Beside clinical recordings, a table or array counts only if it is named as a recording is.
    private void SetAsideNonRecordings()
    {
        DataFile[] undecided = Undecided();
        RecordingFormat[] clinical =
        [
            .. undecided.Select(FormatOf).OfType<RecordingFormat>().Where(format => format.IsClinical).Distinct(),
        ];
        foreach (DataFile file in undecided.Where(file => !formats.IsUnsupported(file.Name)))
        {
            RecordingFormat? format = FormatOf(file);

            // An EEGLAB file is itself a MATLAB file, and lies among other arrays as their equal.
            bool isArray = format == ArrayFormats.Matlab || format == ArrayFormats.NumPy;
            bool isBesideClinical = clinical.Any(other => !isArray || other != EeglabFormat.Row);
            if (format is { IsClinical: true })
            {
                continue;
            }

            if (RecordingFiles.IsSidecar(file.Name) || RecordingFiles.Extension(file.Name) == ".json")
            {
                Set(file, FileRole.Sidecar, "describes recordings");
            }
            else if (format is null)
            {
                Set(file, FileRole.Other, "is not named as a recording");
            }
            else if (isBesideClinical && !RecordingFiles.NamesModality(file.Name))
            {
                Set(file, FileRole.Other, "is a table or array beside recordings, and its name does not end in _eeg");
            }
        }
    }

    // One recording may be there in several formats, which would share an event file. EDF is always taken.
    private void ChooseAmongCopies()
    {
        DataFile[] candidates = Undecided();
        bool hasClinical = candidates.Any(file => FormatOf(file) is { IsClinical: true });
        bool hasOriginals = !candidates.All(IsBidsCopy);
        var taken = new Dictionary<string, DataFile>(StringComparer.OrdinalIgnoreCase);
        foreach (DataFile file in candidates.OrderBy(Preference))
        {
            RecordingFormat? format = FormatOf(file);
            bool isAlwaysTaken = IsEdf(file) || (!hasClinical && format is not null);
            string events = RecordingFiles.EventsPath(file.Name);

            // PhysioNet describes a.edf in a.edf.hea.
            DataFile? same = taken.GetValueOrDefault(events)
                ?? (
                    format is null
                        ? taken.GetValueOrDefault(RecordingFiles.EventsPath(RecordingFiles.Stem(file.Name)))
                        : null
                );
            if (!isAlwaysTaken && hasOriginals && IsBidsCopy(file))
            {
                Set(file, FileRole.Copy, "lies under sourcedata or derivatives");
            }
            else if (!isAlwaysTaken && same is not null && FormatOf(same) != format)
            {
                Set(file, FileRole.Copy, $"has the name of {Path.GetFileName(same.Name)}, which is taken in its place");
            }
            else
            {
                taken.TryAdd(events, file);
                string name = format?.Name ?? OtherFormats.ByExtension(file.Name)!.Name;
                Set(file, format is null ? FileRole.Unsupported : FileRole.Recording, $"is a recording ({name})");
            }
        }
    }
}
