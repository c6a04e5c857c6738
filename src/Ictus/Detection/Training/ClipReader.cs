using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Takes from a person's recordings what training needs: the seizures with what leads up to them, and a sample of the
/// background. Days of EEG thus fit in memory.
/// </summary>
internal static class ClipReader
{
    private const double LeadSeconds = 120;
    private const double TailSeconds = 60;
    private const double LongestSeizureClipSeconds = 1000;
    private const double BackgroundClipSeconds = 200;
    private const int MostSeizureClips = 40;
    private const int MostRejectedClips = 100;

    /// <summary>The recordings of each person. People and their recordings come in the order of their names.</summary>
    public static AnnotatedRecording[][] ByPerson(IEnumerable<AnnotatedRecording> recordings) =>
        [
            .. recordings
                .OrderBy(one => one.Patient, StringComparer.Ordinal)
                .ThenBy(one => one.Name, StringComparer.Ordinal)
                .GroupBy(one => one.Patient)
                .Select(person => person.ToArray()),
        ];

    public static List<Clip> Read(
        IReadOnlyList<AnnotatedRecording> recordings,
        InputSettings input,
        double backgroundSeconds,
        Rng rng,
        RunOptions run
    )
    {
        Place[] places = [.. recordings.SelectMany(source => Places(source, input, run))];
        int[] order = [.. Enumerable.Range(0, places.Length)];
        rng.Shuffle<int>(order);
        int backgroundClips = (int)Math.Ceiling(backgroundSeconds / BackgroundClipSeconds);
        IEnumerable<int> withSeizures = order.Where(i => places[i].HasSeizure).Take(MostSeizureClips);
        IEnumerable<int> without = order.Where(i => !places[i].HasSeizure).Take(backgroundClips);
        IEnumerable<int> rejected = order.Where(i => places[i].HasRejectedEvent).Take(MostRejectedClips);
        IEnumerable<Place> chosen = withSeizures.Union(without).Union(rejected).Order().Select(i => places[i]);

        var clips = new List<Clip>();
        foreach (IGrouping<AnnotatedRecording, Place> ofRecording in chosen.GroupBy(place => place.Source))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            using Recording recording = ofRecording.Key.Open();
            var montage = Montage.Of(recording.Channels);
            var reader = new BlockReader(recording, montage);
            clips.AddRange(ofRecording.Select(place => Cut(place, recording, montage, reader, input)));
        }

        return clips;
    }

    private static List<Place> Places(AnnotatedRecording source, InputSettings input, RunOptions run)
    {
        using Recording recording = source.Open();
        var reader = new BlockReader(recording, Montage.ToSearch(recording.Name, recording.Channels, null, run));
        if (
            source.Seizures.FirstOrDefault(seizure => seizure.OnsetSeconds >= reader.Stretches[^1].EndSeconds) is
            { } late
        )
        {
            run.Warn(
                DiagnosticCodes.MarkAfterEnd,
                recording.Name,
                $"{recording.Name}: a seizure is marked at {late.OnsetSeconds:0.##} s, after the end of the recording."
            );
        }

        var places = new List<Place>();
        foreach ((int index, Interval stretch) in reader.Stretches.Index())
        {
            Interval[] around = AroundSeizures(source.Seizures, stretch);
            IEnumerable<Interval> withSeizures = around.SelectMany(time => Split(time, LongestSeizureClipSeconds));
            IEnumerable<Interval> without = Timeline
                .Outside([.. around, .. source.Unlabelled], stretch)
                .SelectMany(time => Split(time, BackgroundClipSeconds));
            places.AddRange(withSeizures.Select(time => new Place(source, index, time, HasSeizure: true)));
            places.AddRange(without.Select(time => new Place(source, index, time, HasSeizure: false)));
        }

        return places.FindAll(place => place.Time.DurationSeconds >= input.WindowSeconds);
    }

    private static Interval[] AroundSeizures(IEnumerable<Seizure> seizures, Interval stretch) =>
        Timeline.Unite(
            seizures
                .Where(seizure => seizure.Interval.OverlapSeconds(stretch) > 0)
                .Select(seizure => new Interval(
                    Math.Max(stretch.StartSeconds, seizure.OnsetSeconds - LeadSeconds),
                    Math.Min(stretch.EndSeconds, seizure.Interval.EndSeconds + TailSeconds)
                ))
        );

    private static IEnumerable<Interval> Split(Interval whole, double longestSeconds)
    {
        int count = (int)Math.Ceiling(whole.DurationSeconds / longestSeconds);

        double At(int i) =>
            i == count ? whole.EndSeconds : whole.StartSeconds + Math.Floor(whole.DurationSeconds * i / count);

        return Enumerable.Range(0, count).Select(i => new Interval(At(i), At(i + 1)));
    }

    private static Clip Cut(Place place, Recording recording, Montage montage, BlockReader reader, InputSettings input)
    {
        double seconds = place.Time.DurationSeconds;
        TraceCollector[] traces =
        [
            .. montage.Derivations.Select(pair => new TraceCollector(input, pair, recording.Channels, seconds)),
        ];
        foreach ((IReadOnlyList<ReadOnlyMemory<double>> block, _) in reader.Read(place.Stretch, place.Time))
        {
            Array.ForEach(traces, trace => trace.Conditioner.Push(block));
        }

        double start = place.Time.StartSeconds;
        Interval[] InClip(IEnumerable<Interval> times) =>
            Timeline.Unite(
                times
                    .Where(time => time.OverlapSeconds(place.Time) > 0)
                    .Select(time => new Interval(time.StartSeconds - start, time.EndSeconds - start))
            );

        Interval[] seizures = InClip(place.Source.Seizures.Select(seizure => seizure.Interval));
        Interval[] unlabelled = InClip(place.Source.Unlabelled);
        string[] labels = [.. montage.Derivations.Select(derivation => derivation.Label)];
        return new Clip(place.Source, labels, [.. traces.Select(trace => trace.Finish())], seconds, seizures)
        {
            Background = [.. Coverage.Background(seizures, unlabelled, seconds)],
        };
    }

    private sealed record Place(AnnotatedRecording Source, int Stretch, Interval Time, bool HasSeizure)
    {
        /// <summary>
        /// Whether it holds a detection that a reviewer has rejected, which is the best of background.
        /// </summary>
        public bool HasRejectedEvent => Timeline.OverlapSeconds(Source.HardBackground, Time) > 0;
    }

    private sealed class TraceCollector
    {
        private readonly float[] samples;
        private readonly List<UnreadableCause?> hops = [];
        private readonly int hopSamples;
        private int filled;

        public TraceCollector(
            InputSettings input,
            Derivation derivation,
            IReadOnlyList<Channel> channels,
            double seconds
        )
        {
            samples = new float[(int)(seconds * input.RateHz)];
            hopSamples = input.HopSamples;
            Conditioner = new Conditioner(input, derivation, channels, Keep, quality => hops.Add(quality.Cause));
        }

        public Conditioner Conditioner { get; }

        public float[] Finish()
        {
            Conditioner.EndStretch();
            samples.AsSpan(filled).Fill(float.NaN);
            for (int hop = 0; hop < hops.Count && hop * hopSamples < samples.Length; hop++)
            {
                if (hops[hop] is not null)
                {
                    int first = hop * hopSamples;
                    samples.AsSpan(first, Math.Min(hopSamples, samples.Length - first)).Fill(float.NaN);
                }
            }

            return samples;
        }

        private void Keep(Span<double> next)
        {
            int count = Math.Min(next.Length, samples.Length - filled);
            for (int i = 0; i < count; i++)
            {
                samples[filled + i] = (float)next[i];
            }

            filled += count;
        }
    }
}
