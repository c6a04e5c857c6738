namespace Ictus.Detection;

/// <summary>
/// Receives the prepared windows of one channel, one for each step. The sinks of different channels are called on
/// different threads, so whatever concerns one channel alone is best done here.
/// </summary>
internal interface IWindowSink
{
    /// <summary>Takes the next window, in µV at the working rate and without drift.</summary>
    /// <param name="window">It overlaps the last one by all but a hop.</param>
    /// <param name="isReadable">If not, its samples are finite but mean nothing.</param>
    void Add(ReadOnlySpan<double> window, bool isReadable);

    /// <summary>No more windows come for now. Work that was put off, to be done in one piece, is due.</summary>
    void EndBlock() { }

    /// <summary>
    /// Lets the scorer see the steps that are finished. Nothing else runs meanwhile. At other times the scorer may read
    /// those steps on one thread while windows are added on another.
    /// </summary>
    void HandOver();

    /// <summary>A gap or the end has come. The next window does not follow on from the last.</summary>
    void EndStretch();
}
