namespace Ictus;

/// <summary>An option that is out of range, or a name that nothing has. The message says what would be right.</summary>
/// <param name="message">What was expected and what was found.</param>
public sealed class OptionException(string message) : ArgumentException(message)
{
    /// <summary>Throws unless <paramref name="value"/> is finite and from <paramref name="least"/> to <paramref name="most"/>.</summary>
    internal static void ThrowIfOutside(string name, double value, double least, double most = double.MaxValue)
    {
        if (!(value >= least && value <= most))
        {
            throw new OptionException(
                most == double.MaxValue
                    ? Invariant($"\"{name}\" must be at least {least}, but is {value}.")
                    : Invariant($"\"{name}\" must be from {least} to {most}, but is {value}.")
            );
        }
    }

    /// <summary>Throws unless <paramref name="value"/> is finite and above zero.</summary>
    internal static void ThrowIfNotPositive(string name, double value)
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            throw new OptionException(Invariant($"\"{name}\" must be above 0, but is {value}."));
        }
    }
}
