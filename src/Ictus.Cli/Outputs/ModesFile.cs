using Ictus.Cli.Shell;
using Ictus.Decomposition;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Outputs;

/// <summary>Writes modes in the format that the file's extension names.</summary>
internal static class ModesFile
{
    public static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".edf", ".bdf", ".npy"];

    /// <summary>Whether the format has a time for each sample, and so can hold gaps.</summary>
    public static bool HoldsGaps(string path) => RecordingFiles.Extension(path) is not (".edf" or ".bdf" or ".npy");

    public static void Write(
        CommandContext context,
        string path,
        IReadOnlyList<ChannelModes> channels,
        Recording recording
    )
    {
        if (HoldsGaps(path))
        {
            RunOptions run = context.Work("Writing");
            CsvWriter.Write(path, csv => WriteTable(csv, channels, run));
            return;
        }

        Signal[] signals =
        [
            .. channels.SelectMany(channel =>
                channel
                    .Stretches[0]
                    .Append(channel.Stretches[0].Residue)
                    .Zip(channel.Names, (mode, name) => mode.WithSamples(mode.Memory, name))
            ),
        ];
        if (RecordingFiles.Extension(path) == ".npy")
        {
            NpyFile.Write(path, signals);
            return;
        }

        var time = new Interval(
            signals[0].StartSeconds,
            signals[0].StartSeconds + (signals[0].Length / signals[0].RateHz)
        );
        Annotation[] notes =
        [
            .. recording.Annotations.Where(note =>
                note.OnsetSeconds >= time.StartSeconds && note.OnsetSeconds < time.EndSeconds
            ),
        ];
        foreach (string warning in EdfFile.Write(path, signals, recording.Start, notes))
        {
            context.Warn(warning);
        }
    }

    // One row for each time at which any channel has a sample. A slower channel leaves its cells empty in between.
    private static void WriteTable(CsvWriter csv, IReadOnlyList<ChannelModes> channels, RunOptions run)
    {
        csv.Row(channels.SelectMany(channel => channel.Names).Prepend("time"));
        Cursor[] cursors = [.. channels.Select(channel => new Cursor(channel))];
        double first = cursors.Min(cursor => cursor.Seconds),
            last = channels.Max(channel => EndOf(channel.Stretches[^1].Input));
        for (double time; double.IsFinite(time = cursors.Min(cursor => cursor.Seconds)); )
        {
            run.Cancellation.ThrowIfCancellationRequested();
            run.Progress?.Report((time - first) / (last - first));
            csv.Number(time);
            foreach (Cursor cursor in cursors)
            {
                cursor.Write(csv, time);
            }

            csv.EndRow();
        }

        static double EndOf(Signal signal) => signal.StartSeconds + (signal.Length / signal.RateHz);
    }

    private sealed class Cursor(ChannelModes channel)
    {
        private const double SameTimeSeconds = 1e-9;

        private int stretch,
            sample;

        /// <summary>The time of the next sample; infinite after the last.</summary>
        public double Seconds =>
            stretch < channel.Stretches.Count && channel.Stretches[stretch].Input is var input
                ? input.StartSeconds + (sample / input.RateHz)
                : double.PositiveInfinity;

        public void Write(CsvWriter csv, double time)
        {
            Modes? modes = Seconds - time < SameTimeSeconds ? channel.Stretches[stretch] : null;
            for (int k = 0; k < channel.Count; k++)
            {
                csv.Number(
                    modes is null ? double.NaN
                    : k < modes.Count ? modes[k].Samples[sample]
                    : 0
                );
            }

            csv.Number(modes?.Residue.Samples[sample] ?? double.NaN);
            if (modes is not null && ++sample == modes.Input.Length)
            {
                (stretch, sample) = (stretch + 1, 0);
            }
        }
    }
}
