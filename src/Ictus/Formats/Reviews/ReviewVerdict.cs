namespace Ictus.Formats;

/// <summary>What a reviewer made of an event.</summary>
public enum ReviewVerdict
{
    /// <summary>Nobody has judged it yet.</summary>
    Undecided,

    /// <summary>It is a seizure.</summary>
    Accepted,

    /// <summary>It is not a seizure.</summary>
    Rejected,

    /// <summary>The reviewer looked at it, and could not tell.</summary>
    Unsure,
}
