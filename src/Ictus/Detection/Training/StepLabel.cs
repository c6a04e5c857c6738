namespace Ictus.Detection;

/// <summary>What a moment of an augmented copy holds.</summary>
internal enum StepLabel
{
    /// <summary>It is too near the edge of a seizure to learn from.</summary>
    Unsure,
    Background,

    /// <summary>Background with a generated artefact or normal rhythm.</summary>
    Mimic,
    Seizure,

    /// <summary>Background with a generated seizure.</summary>
    Discharge,
}
