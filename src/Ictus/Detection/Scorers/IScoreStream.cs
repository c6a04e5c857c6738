namespace Ictus.Detection;

/// <summary>The state of a <see cref="Scorer"/> in one recording. It gives one score for each step, in order.</summary>
internal interface IScoreStream
{
    /// <summary>Where the windows of each channel go.</summary>
    IReadOnlyList<IWindowSink> Channels { get; }

    /// <summary>Adds the steps that can be scored by now. Once the stretch has ended, that is all of them.</summary>
    void Score(ScoreQueue scores, bool hasEnded);
}
