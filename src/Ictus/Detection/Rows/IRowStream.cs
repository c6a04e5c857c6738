namespace Ictus.Detection;

/// <summary>Turns the windows of all channels into one row of features for each step.</summary>
internal interface IRowStream
{
    /// <summary>Where the windows of each channel go.</summary>
    IReadOnlyList<IWindowSink> Channels { get; }

    /// <summary>Gives out the steps that are ready. Once the stretch has ended, that is all of them.</summary>
    void Emit(bool hasEnded, RowHandler onRow);
}
