using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Takes from a patient's recordings what training needs: the seizures with what leads up to them, and background from all over. Days of EEG thus fit in memory.</summary>
internal static class ClipReader
{
    private const double LeadSeconds = 120,
        TailSeconds = 60,
        LongestSeizureClipSeconds = 1000,
        BackgroundClipSeconds = 200;
    private const int MostSeizureClips = 40;

    public static List<Clip> Read(
        IReadOnlyList<AnnotatedRecording> recordings,
        DetectorRecipe recipe,
        double backgroundSeconds,
        Rng rng,
        RunOptions run
    )
    {
        Place[] places = [.. recordings.SelectMany(source => Places(source, recipe, run))];
        int[] order = [.. Enumerable.Range(0, places.Length)];
        rng.Shuffle<int>(order);
        IEnumerable<int> chosen = order
            .Where(i => places[i].HasSeizure)
            .Take(MostSeizureClips)
            .Concat(
                order
                    .Where(i => !places[i].HasSeizure)
                    .Take((int)Math.Ceiling(backgroundSeconds / BackgroundClipSeconds))
            );

        var clips = new List<Clip>();
        foreach (
            IGrouping<AnnotatedRecording, Place> group in chosen
                .Order()
                .Select(i => places[i])
                .GroupBy(place => place.Source)
        )
        {
            run.Cancellation.ThrowIfCancellationRequested();
            using Recording recording = group.Key.Open();
            var montage = Montage.Of(recording.Channels);
            var reader = new BlockReader(recording, montage);
            clips.AddRange(group.Select(place => Cut(place, recording, montage, reader, recipe)));
        }

        return clips;
    }

    private static List<Place> Places(AnnotatedRecording source, DetectorRecipe recipe, RunOptions run)
    {
        using Recording recording = source.Open();
        var reader = new BlockReader(recording, Montage.ToSearch(recording.Name, recording.Channels, null, run));
        if (
            source.Seizures.FirstOrDefault(seizure => seizure.OnsetSeconds >= reader.Stretches[^1].EndSeconds) is
            { } late
        )
        {
            run.Warn(
                Invariant(
                    $"{recording.Name}: a seizure is marked at {late.OnsetSeconds:0.##} s, after the end of the recording."
                )
            );
        }

        var places = new List<Place>();
        foreach ((int index, Interval stretch) in reader.Stretches.Index())
        {
            Interval[] around = Timeline.Unite(
                source
                    .Seizures.Where(seizure => seizure.Interval.OverlapSeconds(stretch) > 0)
                    .Select(seizure => new Interval(
                        Math.Max(stretch.StartSeconds, seizure.OnsetSeconds - LeadSeconds),
                        Math.Min(stretch.EndSeconds, seizure.Interval.EndSeconds + TailSeconds)
                    ))
            );
            places.AddRange(
                around
                    .SelectMany(time => Split(time, LongestSeizureClipSeconds))
                    .Select(time => new Place(source, index, time, true))
            );
            places.AddRange(
                Timeline
                    .Outside(around, stretch)
                    .SelectMany(time => Split(time, BackgroundClipSeconds))
                    .Select(time => new Place(source, index, time, false))
            );
        }

        return places.FindAll(place => place.Time.DurationSeconds >= recipe.WindowSeconds);
    }

    private static IEnumerable<Interval> Split(Interval whole, double longestSeconds)
    {
        int count = (int)Math.Ceiling(whole.DurationSeconds / longestSeconds);
        double At(int i) =>
            i == count ? whole.EndSeconds : whole.StartSeconds + Math.Floor(whole.DurationSeconds * i / count);
        return Enumerable.Range(0, count).Select(i => new Interval(At(i), At(i + 1)));
    }

    private static Clip Cut(
        Place place,
        Recording recording,
        Montage montage,
        BlockReader reader,
        DetectorRecipe recipe
    )
    {
        var traces = montage
            .Derivations.Select(derivation => new Trace(
                recipe,
                derivation,
                recording.Channels,
                place.Time.DurationSeconds
            ))
            .ToList();
        foreach ((IReadOnlyList<ReadOnlyMemory<double>> block, _) in reader.Read(place.Stretch, place.Time))
        {
            traces.ForEach(trace => trace.Conditioner.Push(block));
        }

        double start = place.Time.StartSeconds;
        return new Clip(
            place.Source,
            [.. montage.Derivations.Select(derivation => derivation.Label)],
            [.. traces.Select(trace => trace.Finish())],
            place.Time.DurationSeconds,
            Timeline.Unite(
                place
                    .Source.Seizures.Where(seizure => seizure.Interval.OverlapSeconds(place.Time) > 0)
                    .Select(seizure => new Interval(seizure.OnsetSeconds - start, seizure.Interval.EndSeconds - start))
            )
        );
    }

    private sealed record Place(AnnotatedRecording Source, int Stretch, Interval Time, bool HasSeizure);

    private sealed class Trace
    {
        private readonly float[] samples;
        private readonly List<UnreadableCause?> hops = [];
        private readonly int hopSamples;
        private int filled;

        public Trace(DetectorRecipe recipe, Derivation derivation, IReadOnlyList<Channel> channels, double seconds)
        {
            (samples, hopSamples) = (new float[(int)(seconds * recipe.RateHz)], recipe.HopSamples);
            Conditioner = new Conditioner(recipe, derivation, channels, Keep, verdict => hops.Add(verdict.Cause));
        }

        public Conditioner Conditioner { get; }

        public float[] Finish()
        {
            Conditioner.EndStretch();
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = i < filled && hops.ElementAtOrDefault(i / hopSamples) is null ? samples[i] : float.NaN;
            }

            return samples;
        }

        private void Keep(Span<double> next)
        {
            for (int i = 0; i < next.Length && filled < samples.Length; i++)
            {
                samples[filled++] = (float)next[i];
            }
        }
    }
}
