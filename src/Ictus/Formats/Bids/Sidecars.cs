using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Adds to a recording what its BIDS sidecars state. Where two statements disagree, a warning names both.
/// </summary>
internal sealed class Sidecars(Recording recording)
{
    private const int MaxBytes = 16 << 20;

    /// <summary>The channels as they are described so far.</summary>
    public Channel[] Channels { get; } = [.. recording.Channels];

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>The recording as its sidecars describe it; itself if they add nothing.</summary>
    /// <param name="recording">The recording as its reader gives it.</param>
    /// <param name="file">The file that it was read from, whose name finds the sidecars. It may be closed.</param>
    /// <param name="options">What the user says, which counts for more than any sidecar.</param>
    public static Recording Apply(Recording recording, ByteSource file, ReadOptions options)
    {
        var sidecars = new Sidecars(recording);
        new JsonSidecars(sidecars, recording, options).Apply(SidecarFinder.DescriptionsOf(file.Name, file.Folder));
        if (SidecarFinder.ChannelTableOf(file.Name, file.Folder) is { } table)
        {
            new ChannelSidecar(sidecars, recording, options).Apply(table);
        }

        if (SidecarFinder.ModalityOf(file.Name) == "ieeg")
        {
            sidecars.ChangeAll(channel => channel with { Site = ChannelSite.Intracranial });
        }

        return DescribedRecording.Of(recording, sidecars.Channels, sidecars.Warnings);
    }

    public void ChangeAll(Func<Channel, Channel> change) =>
        Array.ConvertAll(Channels, change.Invoke).CopyTo(Channels, 0);

    public void Warn(string code, MessageText text) =>
        Warnings.Add(new Diagnostic(code, recording.Name, text) { IsGuess = true });

    /// <summary>Null, with a warning, if the sidecar cannot be read: the recording itself is still good.</summary>
    public T? TryRead<T>(DataFile sidecar, Func<byte[], T> parse)
        where T : class
    {
        try
        {
            using ByteSource source = sidecar.Open();
            if (source.Length > MaxBytes)
            {
                throw new InputException(
                    DiagnosticCodes.PastLimit,
                    null,
                    $"It is past the limit of {MaxBytes >> 20} MiB."
                );
            }

            return parse(source.ToArray());
        }
        catch (InputException failure)
        {
            Warn(
                DiagnosticCodes.SidecarUnreadable,
                $"{failure.Diagnostic.In(sidecar.Place)} {recording.Name} is read without it."
            );
            return null;
        }
    }
}
