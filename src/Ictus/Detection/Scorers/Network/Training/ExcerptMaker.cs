using Ictus.Signals;
using Piece = Ictus.Detection.ExcerptPool.Piece;

namespace Ictus.Detection;

/// <summary>
/// Makes the excerpts that a network trains on. The length, the number of channels, splices and added noise are drawn
/// alike for seizures and for background, so none of them is evidence.
/// </summary>
internal sealed class ExcerptMaker(InputSettings input, TrainingClip[] clips, Rng rng)
{
    public const int MostSteps = 30;

    private const double SeizureShare = 0.36;
    private const double DischargeShare = 0.07;
    private const double MimicShare = 0.22;
    private const double HardShareOfBackground = 0.5;

    // Background played slower and louder stands in for small children, deep sleep and encephalopathy.
    private const double SlowedShare = 0.15;

    private const double ConfinedShare = 0.25;
    private const double SplicedShare = 0.15;
    private const double ArtefactShareOfSeizures = 0.15;
    private const double EdgeSeconds = 2;

    // Mining looks at no more than this many pieces of background at a time.
    private const int MostMined = 4000;

    private static readonly int[] StepCounts = [6, 12, 18, 24, MostSteps, MostSteps];
    private static readonly int[] ChannelCounts = [1, 1, 2, 2, 4, 4, 8, 8, 18];

    private readonly ExcerptPool pool = new(clips, input.WindowSeconds);

    /// <summary>Moments of background that the network has taken for seizures. They are drawn more often.</summary>
    public ClipMoment[] HardBackground { get; set; } = [];

    public LabelledExcerpt Make()
    {
        var canvas = new ExcerptCanvas(
            input,
            rng.Pick(ChannelCounts),
            Math.Max(rng.Pick(StepCounts), input.WindowSamples / input.HopSamples),
            rng
        );
        double kind = rng.Uniform();
        if (kind < SeizureShare)
        {
            PaintSeizure(canvas);
        }
        else if (kind < SeizureShare + DischargeShare)
        {
            PaintBackground(canvas, isPlain: false);
            canvas.AddDischarge();
        }
        else if (kind < SeizureShare + DischargeShare + MimicShare)
        {
            PaintBackground(canvas, isPlain: false);
            canvas.AddMimic(rng.Pick(SeizureMimics.All));
        }
        else
        {
            PaintBackground(canvas, isPlain: true);
        }

        canvas.AddOtherEquipment(pool.DrawBackground(rng));
        return canvas.Finish();
    }

    /// <summary>A random sample of the background as it was recorded, in pieces, each with its start.</summary>
    public IEnumerable<(ClipMoment Start, LabelledExcerpt Excerpt)> RecordedBackground(Rng sampling)
    {
        int windowSteps = input.WindowSamples / input.HopSamples;
        double share =
            MostMined * MostSteps * input.HopSeconds / pool.Background.Sum(piece => piece.Time.DurationSeconds);
        foreach (Piece piece in pool.Background)
        {
            int end = (int)(piece.Time.EndSeconds / input.HopSeconds);
            for (
                int first = (int)Math.Ceiling(piece.Time.StartSeconds / input.HopSeconds);
                first + windowSteps <= end;
                first += MostSteps
            )
            {
                if (sampling.Uniform() < share)
                {
                    yield return (
                        new ClipMoment(piece.Clip, first),
                        Recorded(piece.Clip.Clip, first, Math.Min(MostSteps, end - first))
                    );
                }
            }
        }
    }

    private LabelledExcerpt Recorded(Clip clip, int firstStep, int steps)
    {
        Range samples = (firstStep * input.HopSamples)..((firstStep + steps) * input.HopSamples);
        double[][] traces =
        [
            .. clip.Samples.Select(trace => Array.ConvertAll(trace[samples], sample => (double)sample)),
        ];
        return LabelledExcerpt.Of(traces, new StepLabel[steps], input);
    }

    private void PaintSeizure(ExcerptCanvas canvas)
    {
        Piece seizure = pool.DrawSeizure(rng);
        Clip clip = seizure.Clip.Clip;
        double speed = canvas.DrawSpeed();
        double seconds = canvas.Seconds * speed;

        // At least a third of the excerpt is seizure, if the seizure is that long.
        double overlap = Math.Min(seconds / 3, seizure.Time.DurationSeconds);
        double start = rng.Uniform(seizure.Time.StartSeconds + overlap - seconds, seizure.Time.EndSeconds - overlap);
        if (rng.Next(2) == 0 && clip.DurationSeconds >= seconds)
        {
            start = Math.Clamp(start, 0, clip.DurationSeconds - seconds);
        }

        // What the clip does not reach, and the channels that a focal seizure leaves out, are the patient's background.
        double gain = rng.LogUniform(0.5, 1.4);
        canvas.PaintAnywhere(pool.DrawBackgroundOf(seizure.Clip.Person, rng), gain * rng.LogUniform(0.5, 1.2));
        var shown = new Interval(0, clip.DurationSeconds);
        Interval painted = canvas.Paint(
            new ExcerptSource(clip, SeizureChannels(seizure, canvas.Channels), shown, start, speed, gain)
        );

        canvas.Label(seconds =>
        {
            double inClip = start + (seconds * speed);
            if (
                seconds >= painted.StartSeconds
                && seconds <= painted.EndSeconds
                && Timeline.Contains(clip.Seizures, inClip)
            )
            {
                return StepLabel.Seizure;
            }

            bool isSpliced = seconds < painted.StartSeconds - EdgeSeconds || seconds > painted.EndSeconds + EdgeSeconds;
            return isSpliced || Timeline.Contains(clip.Background, inClip) ? StepLabel.Background : StepLabel.Unsure;
        });

        if (rng.Uniform() < ArtefactShareOfSeizures)
        {
            canvas.AddArtefactToSeizure(rng.Pick(SeizureMimics.WithSeizures));
        }
    }

    // One of the loudest channels is always among them, so that the seizure can be seen.
    private int[] SeizureChannels(Piece seizure, int wanted)
    {
        int[] channels = [.. seizure.ChannelsByLevel!];
        if (wanted >= 4 && rng.Uniform() < ConfinedShare)
        {
            rng.Shuffle(channels.AsSpan(0, (channels.Length + 2) / 3));
            return channels[..Math.Min(channels.Length, (int)Math.Ceiling(rng.Uniform(0.17, 0.5) * wanted))];
        }

        rng.Shuffle(channels.AsSpan(0, (channels.Length + 3) / 4));
        rng.Shuffle(channels.AsSpan(Math.Min(channels.Length, (wanted + 3) / 4)));
        return [.. Enumerable.Range(0, wanted).Select(i => channels[i % channels.Length])];
    }

    private void PaintBackground(ExcerptCanvas canvas, bool isPlain)
    {
        double gain = rng.LogUniform(0.6, 2);
        bool isSlowed = isPlain && rng.Uniform() < SlowedShare;
        double speed = isSlowed ? rng.LogUniform(0.4, 0.8) : canvas.DrawSpeed();
        gain /= isSlowed ? speed : 1;
        double seconds = canvas.Seconds * speed;
        Piece piece = pool.DrawBackground(rng);
        double start = rng.Uniform(
            piece.Time.StartSeconds,
            Math.Max(piece.Time.StartSeconds, piece.Time.EndSeconds - seconds)
        );
        int count = canvas.Channels;
        if (isPlain && !isSlowed && HardBackground.Length > 0 && rng.Uniform() < HardShareOfBackground)
        {
            // The list is sorted, and the hardest are drawn most.
            ClipMoment hard = HardBackground[(int)(Math.Pow(rng.Uniform(), 2) * HardBackground.Length)];
            double moment = (hard.Step + 0.5) * input.HopSeconds;
            piece = new Piece(hard.Clip, hard.Clip.Clip.Background.First(time => time.EndSeconds >= moment), null);
            start = moment - (rng.Uniform(0.2, 0.8) * seconds);
        }

        Interval shown = piece.Time;
        if (rng.Uniform() < SplicedShare)
        {
            double from = Math.Max(shown.StartSeconds, start + (rng.Uniform(0, 0.5) * seconds));
            shown = new Interval(from, Math.Max(from, shown.EndSeconds));
        }

        if (count >= 4 && rng.Uniform() < ConfinedShare)
        {
            count = (int)Math.Ceiling(rng.Uniform(0.17, 0.5) * count);
        }

        bool coversAll = count == canvas.Channels && shown.StartSeconds <= start && shown.EndSeconds >= start + seconds;
        if (!coversAll)
        {
            Piece filler = rng.Next(2) == 0 ? pool.DrawBackground(rng) : pool.DrawBackgroundOf(piece.Clip.Person, rng);
            canvas.PaintAnywhere(filler, gain * rng.LogUniform(0.3, 1));
        }

        canvas.Paint(
            new ExcerptSource(piece.Clip.Clip, canvas.DrawChannels(piece.Clip.Clip, count), shown, start, speed, gain)
        );
        canvas.Label(_ => StepLabel.Background);
        if (isSlowed)
        {
            // Slowing has emptied the top of the band.
            canvas.AddFaint(pool.DrawBackground(rng));
        }
    }
}
