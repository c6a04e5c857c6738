using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Not built yet.</summary>
public sealed class Detector
{
    /// <summary>The detector that comes with Ictus.</summary>
    public static Detector BuiltIn => throw new NotImplementedException();

    /// <summary>Finds the seizures of a recording.</summary>
    public Detections Detect(Recording recording, DetectOptions? options = null, RunOptions? run = null) => throw new NotImplementedException();
}
