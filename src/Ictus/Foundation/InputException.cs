namespace Ictus;

/// <summary>
/// A file, signal or data set that cannot be used. The message is written for the person who has to act:
/// it names the place, the cause and what to do.
/// </summary>
/// <param name="message">What is wrong, where, and what to do about it.</param>
/// <param name="innerException">The failure behind it, if there is one.</param>
public sealed class InputException(string message, Exception? innerException = null)
    : Exception(message, innerException);
