namespace Ictus.Formats;

/// <summary>Where numbers of one type begin in a file.</summary>
internal readonly record struct StoredNumbers(ByteSource Source, long Offset, NumberType Type);
