using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A MATLAB, NumPy or EEGLAB file of epochs, as the segments of a data set.</summary>
internal sealed class EpochFile
{
    private readonly DataFile file;
    private readonly ReadOptions options;
    private readonly EpochSet set;
    private readonly Lock gate = new();
    private double[]? values;
    private int readsLeft;

    private EpochFile(DataFile file, ReadOptions options, EpochSet set)
    {
        this.file = file;
        this.options = options;
        this.set = set;
    }

    /// <summary>
    /// A segment for each epoch, with the class and patient that the file gives it. Null for any other file, also for a
    /// damaged one, which is reported when it is opened as a recording.
    /// </summary>
    /// <exception cref="InputException">The file holds epochs, but they cannot be listed.</exception>
    public static IReadOnlyList<Segment>? TryList(DataFile file, ReadOptions options)
    {
        if (RecordingFiles.Extension(file.Name) is not (".npy" or ".npz" or ".mat" or ".set"))
        {
            return null;
        }

        EpochSet? set;
        try
        {
            set = WithEpochs(file, options, epochs => epochs);
        }
        catch (InputException exception) when (!IsAboutEpochs(exception.Diagnostic, file))
        {
            return null;
        }

        if (set is null)
        {
            return null;
        }

        foreach (Diagnostic warning in set.Warnings)
        {
            options.Warn(warning);
        }

        return [.. Enumerable.Range(0, set.Count).Select(new EpochFile(file, options, set).ToSegment)];
    }

    /// <summary>The error for a file of epochs that is opened as one recording.</summary>
    public static InputException NotOneRecording(string path, string what) =>
        new(
            DiagnosticCodes.HoldsEpochs,
            path,
            $"{path}: {what} holds epochs, not one continuous recording. Use the file as a data set of segments, "
                + $"or save the recording that they were cut from."
        );

    /// <summary>The file that holds the labels of a <c>.npy</c> file of epochs, if it is there.</summary>
    public static IEnumerable<string> LabelFiles(DataFile file, Predicate<string> isBeside)
    {
        if (Array.Find(EpochVectors.LabelFileNames(file.Name), isBeside) is not { } name)
        {
            return [];
        }

        using ByteSource source = file.Open();
        return ArrayFormats.ListNpy(name, source) is Variable.Numbers array && EpochArray.HasEpochShape(array)
            ? [name]
            : [];
    }

    // Opening the file as a recording would not find these faults, or those of its labels.
    private static bool IsAboutEpochs(Diagnostic fault, DataFile file) =>
        fault.Code is DiagnosticCodes.PastLimit or DiagnosticCodes.RateConflict or DiagnosticCodes.UnevenTimes
        || fault.Path != file.Place;

    private static T? WithEpochs<T>(DataFile file, ReadOptions options, Func<EpochSet, T> use)
        where T : class
    {
        using ByteSource stored = file.Open();
        ByteSource source = Gzip.Unwrap(stored);
        FileHead head = FileHead.Of(source);
        if (!ArrayFormats.IsMatlab(head) && !NpyReader.Recognises(head.Bytes) && head.Extension != ".npz")
        {
            return null;
        }

        return ArrayFormats.WithVariables(source, options, array =>
            array.ToEpochs() is { } epochs ? use(epochs) : null
        );
    }

    private Segment ToSegment(int epoch)
    {
        string number = Invariant($"#{epoch + 1}");
        Recording Open() =>
            PreparedRecording.Of(
                set.ToRecording(Values(), epoch, file.Place + number, options),
                options.Preparation,
                isUnitRemembered: false
            );
        Signal[] Read()
        {
            using Recording recording = EegFile.PassWarnings(Open(), options.WarningSink);
            if (recording.EegChannels is not [_, ..] channels)
            {
                throw new InputException(DiagnosticCodes.NoEeg, file.Place, $"{file.Place} has no EEG channel.");
            }

            return recording.ReadBetween(channels);
        }

        return new Segment(file.Name + number, set.Labels?[epoch] ?? "", Read)
        {
            Group = set.Groups?[epoch] is { Length: > 0 } group ? group : null,
            Origin = new Origin(file.Place + number, Open),
        };
    }

    // The array is kept for as many reads as it has epochs, so that a folder of such files need not fit in memory.
    private double[] Values()
    {
        lock (gate)
        {
            if (values is null)
            {
                values = WithEpochs(file, options, ReadAgain) ?? throw Changed();
                readsLeft = set.Count;
            }

            double[] held = values;
            readsLeft--;
            values = readsLeft > 0 ? held : null;
            return held;
        }
    }

    private double[] ReadAgain(EpochSet again)
    {
        if (again.Count != set.Count || again.Steps != set.Steps || !again.Channels.SequenceEqual(set.Channels))
        {
            throw Changed();
        }

        double[] all = again.Read();
        foreach (Diagnostic warning in again.Warnings.Except(set.Warnings))
        {
            options.Warn(warning);
        }

        return all;
    }

    private InputException Changed() =>
        new(DiagnosticCodes.FileAccess, file.Place, $"{file.Place} changed while it was being read. Run again.");
}
