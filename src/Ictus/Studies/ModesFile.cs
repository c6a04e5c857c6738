using Ictus.Decomposition;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Writes the modes of a recording in the format that the file's extension names.</summary>
public static class ModesFile
{
    /// <summary>The extensions of the formats. Any other name gets comma-separated text.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".csv", ".tsv", ".txt", ".edf", ".bdf", ".npy"];

    /// <summary>Refuses an excerpt whose gaps the file could not hold, before time is spent on its modes.</summary>
    /// <exception cref="InputException">The excerpt has gaps, and the format is not text.</exception>
    public static void CheckGaps(string path, Recording recording, Excerpt excerpt)
    {
        recording = excerpt.WithPairs(recording);
        bool HasGaps(int channel) =>
            recording.Channels[channel].RateHz is not null && excerpt.StretchesOf(recording, channel).Count > 1;

        if (!HoldsGaps(path) && excerpt.ChannelsOf(recording).Any(HasGaps))
        {
            throw GapsError(path, recording);
        }
    }

    /// <summary>Writes each mode and residue as a column or channel.</summary>
    /// <param name="path">The file.</param>
    /// <param name="channels">What <see cref="ChannelModes.Of"/> gave.</param>
    /// <param name="recording">Their recording, whose start and annotations an EDF or BDF file keeps.</param>
    /// <param name="run">Receives the progress, and warnings about what the format cannot hold.</param>
    /// <exception cref="InputException">There are gaps, and the format is not text.</exception>
    public static void Write(
        string path,
        IReadOnlyList<ChannelModes> channels,
        Recording recording,
        RunOptions? run = null
    )
    {
        run ??= RunOptions.Default;
        if (HoldsGaps(path))
        {
            CsvWriter.Write(path, csv => WriteTable(csv, channels, run));
            return;
        }

        if (channels.Any(channel => channel.Stretches.Count > 1))
        {
            throw GapsError(path, recording);
        }

        Signal[] signals = [.. channels.SelectMany(NamedSignals)];
        if (RecordingFiles.Extension(path) == ".npy")
        {
            NpyFile.Write(path, signals);
            return;
        }

        double startSeconds = signals[0].StartSeconds;
        double endSeconds = EndSeconds(signals[0]);
        Annotation[] notes =
        [
            .. recording.Annotations.Where(note => note.OnsetSeconds >= startSeconds && note.OnsetSeconds < endSeconds),
        ];
        foreach (Diagnostic warning in EdfFile.WriteExcerpt(path, signals, recording, notes))
        {
            run.Warn(warning);
        }
    }

    /// <summary>Whether the format has a time for each sample.</summary>
    private static bool HoldsGaps(string path) => RecordingFiles.Extension(path) is not (".edf" or ".bdf" or ".npy");

    private static InputException GapsError(string path, Recording recording) =>
        new(
            DiagnosticCodes.ConflictingOptions,
            recording.Name,
            $"{recording.Name} has gaps, which {path} cannot hold. "
                + $"Write .csv, or choose a part with {Mention.From} and {Mention.To}."
        );

    private static double EndSeconds(Signal signal) => signal.StartSeconds + (signal.Length / signal.RateHz);

    private static IEnumerable<Signal> NamedSignals(ChannelModes channel)
    {
        Modes modes = channel.Stretches[0];
        return modes.Append(modes.Residue).Zip(channel.Names, (mode, name) => mode.WithSamples(mode.Memory, name));
    }

    // One row for each time at which any channel has a sample. A slower channel leaves its cells empty in between.
    private static void WriteTable(CsvWriter csv, IReadOnlyList<ChannelModes> channels, RunOptions run)
    {
        csv.Row(channels.SelectMany(channel => channel.Names).Prepend("time"));
        Cursor[] cursors = [.. channels.Select(channel => new Cursor(channel))];
        double startSeconds = cursors.Min(cursor => cursor.Seconds);
        double endSeconds = channels.Max(channel => EndSeconds(channel.Stretches[^1].Input));
        double seconds = startSeconds;
        while (double.IsFinite(seconds))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            run.Progress?.Report((seconds - startSeconds) / (endSeconds - startSeconds));
            csv.Number(seconds);
            foreach (Cursor cursor in cursors)
            {
                cursor.WriteCells(csv, seconds);
            }

            csv.EndRow();
            seconds = cursors.Min(cursor => cursor.Seconds);
        }
    }

    /// <summary>The next sample of a channel that is to be written.</summary>
    private sealed class Cursor(ChannelModes channel)
    {
        private const double SameTimeSeconds = 1e-9;

        private int stretch;
        private int sample;

        /// <summary>The time of the sample; infinite after the last.</summary>
        public double Seconds
        {
            get
            {
                if (stretch == channel.Stretches.Count)
                {
                    return double.PositiveInfinity;
                }

                Signal input = channel.Stretches[stretch].Input;
                return input.StartSeconds + (sample / input.RateHz);
            }
        }

        /// <summary>Writes the sample and moves on if it belongs to this row; otherwise writes empty cells.</summary>
        public void WriteCells(CsvWriter csv, double rowSeconds)
        {
            if (Seconds - rowSeconds >= SameTimeSeconds)
            {
                for (int column = 0; column < channel.Names.Count; column++)
                {
                    csv.Number(double.NaN);
                }

                return;
            }

            Modes modes = channel.Stretches[stretch];
            for (int k = 0; k < channel.Count; k++)
            {
                csv.Number(k < modes.Count ? modes[k].Samples[sample] : 0);
            }

            csv.Number(modes.Residue.Samples[sample]);
            sample++;
            if (sample == modes.Input.Length)
            {
                stretch++;
                sample = 0;
            }
        }
    }
}
