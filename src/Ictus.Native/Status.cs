namespace Ictus.Native;

/// <summary><c>ictus_status</c> of ictus.h.</summary>
internal enum Status
{
    Ok,
    InputError,
    OptionError,
    Stopped,
    NoMemory,
    Failed,
}
