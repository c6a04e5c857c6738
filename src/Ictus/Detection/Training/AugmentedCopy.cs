using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Labelled signals to train on: an altered excerpt, perhaps after others that serve as its past.</summary>
/// <param name="Speed">How much faster than the working rate the samples are to be played.</param>
/// <param name="Parts">In time order, with a gap between each two. All have the same channels.</param>
internal sealed record AugmentedCopy(double Speed, IReadOnlyList<AugmentedCopy.Part> Parts)
{
    /// <summary>Every clip that went into it.</summary>
    public IReadOnlyList<Clip> Clips { get; init; } = [];

    public int ChannelCount => Parts[0].Traces.Length;

    /// <summary>Prepares the copy as a recording would be, and gives the row and label of each readable step.</summary>
    public List<LabelledRow> Rows(InputSettings settings, IRowStream features, RunOptions run)
    {
        Derivation[] derivations = [.. Enumerable.Range(0, ChannelCount).Select(i => new Derivation("", i, null, 0))];
        Channel[] channels = [.. Enumerable.Repeat(new Channel("", settings.RateHz * Speed, "µV", 0), ChannelCount)];
        var input = new InputStage(settings, derivations, channels, features.Channels);

        var rows = new List<LabelledRow>();
        foreach (Part part in Parts)
        {
            int step = 0;
            input.Push([.. part.Traces], run);
            input.EndStretch();
            features.Emit(hasEnded: true, (row, _) =>
            {
                if (!row.IsEmpty)
                {
                    rows.Add(
                        new LabelledRow(part.Clip, row.ToArray(), part.LabelAt(settings.CentreSeconds(step) * Speed))
                        {
                            Borrowed = Clips,
                        }
                    );
                }

                step++;
            });
        }

        return rows;
    }

    /// <summary>One stretch of a copy.</summary>
    /// <param name="Clip">What it was made from.</param>
    /// <param name="Traces">In µV.</param>
    /// <param name="LabelAt">The label at a time, in seconds of the unaltered clip from the start of the part.</param>
    internal sealed record Part(Clip Clip, double[][] Traces, Func<double, StepLabel> LabelAt);
}
