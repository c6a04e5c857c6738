namespace Ictus.Formats;

/// <summary>Refuses a header that claims more channels than <see cref="Limits.Channels"/>.</summary>
internal static class ChannelLimit
{
    /// <summary>The count, if it is within the limit.</summary>
    public static int Check(string path, double count)
    {
        if (count > Limits.Channels)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                path,
                $"{path} has {count:N0} channels; the limit is {Limits.Channels:N0}. Export fewer."
            );
        }

        return (int)count;
    }
}
