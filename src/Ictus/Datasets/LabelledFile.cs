using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>A file with what its data set says about it.</summary>
/// <param name="File">The file.</param>
/// <param name="Label">Its class; empty if that is not known.</param>
/// <param name="Group">Its patient or group, if that is known.</param>
/// <param name="Part">The time in it that is meant; null for all of it.</param>
internal sealed record LabelledFile(DataFile File, string Label, string? Group, Interval? Part = null)
{
    // The times in a manifest are often rounded.
    private const double EndToleranceSeconds = 0.01;

    /// <summary>One segment, or one for each epoch of a file of epochs.</summary>
    /// <param name="options">How to read the file.</param>
    /// <param name="isOneOfMany">Whether there are other files, so that this one's epochs stay in one fold.</param>
    /// <param name="isLabelStated">Whether <see cref="Label"/> comes before the labels that the file holds.</param>
    public IEnumerable<Segment> ToSegments(ReadOptions options, bool isOneOfMany, bool isLabelStated)
    {
        if (Part is not null || EpochFile.TryList(File, options) is not { } epochs)
        {
            return [ToSegment(options)];
        }

        Segment Describe(Segment epoch)
        {
            bool keepsLabel = epoch.Label.Length > 0 && !(isLabelStated && Label.Length > 0);

            // A folder that does not name the class of its epochs names their patient.
            string? folder = keepsLabel && Label.Length > 0 ? Label : null;
            string? ownFile = isOneOfMany ? File.Name : null;
            return epoch with
            {
                Label = keepsLabel ? epoch.Label : Label,
                Group = Group ?? epoch.Group ?? folder ?? ownFile,
            };
        }

        return epochs.Select(Describe);
    }

    public Segment ToSegment(ReadOptions options) =>
        new(File.Name, Label, () => Read(options))
        {
            Group = Group,
            Window = Part,
            Origin = new Origin(File.Place, () => Open(options)),
        };

    private Recording Open(ReadOptions options)
    {
        Recording recording = File.OpenRecording(options);
        if (recording.DurationSeconds is { } seconds && Part?.EndSeconds > seconds + EndToleranceSeconds)
        {
            recording.Dispose();
            throw new InputException(
                DiagnosticCodes.InvalidExcerpt,
                File.Place,
                $"{File.Place} lasts {seconds:0.###} s, but its segment ends at {Part?.EndSeconds}. "
                    + $"Give start and end in seconds."
            );
        }

        return recording;
    }

    private Signal[] Read(ReadOptions options)
    {
        using Recording recording = EegFile.PassWarnings(Open(options), options.WarningSink);
        int[] channels = recording.EegChannels;
        if (channels.Length == 0)
        {
            throw new InputException(DiagnosticCodes.NoEeg, File.Place, $"{File.Place} has no EEG channel.");
        }

        return recording.ReadBetween(channels, Part?.StartSeconds ?? 0, Part?.EndSeconds);
    }
}
