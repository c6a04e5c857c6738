using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>Opens the one recording that a command works on.</summary>
internal static class SourceFiles
{
    public static Recording OpenAndWarn(string path, ReadOptions options)
    {
        Recording recording = EegFile.Open(path, options);
        foreach (Diagnostic warning in recording.Diagnostics)
        {
            options.OnDiagnostic?.Invoke(warning);
        }

        return recording;
    }
}
