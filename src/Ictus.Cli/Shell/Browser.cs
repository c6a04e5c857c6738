using System.ComponentModel;
using System.Diagnostics;

namespace Ictus.Cli.Shell;

/// <summary>The user's own browser.</summary>
internal static class Browser
{
    /// <summary>Opens an address, and tells whether a program was found for it.</summary>
    public static bool TryOpen(Uri url)
    {
        // Without a display, Linux would start a text browser in this terminal.
        string[] displays = ["DISPLAY", "WAYLAND_DISPLAY", "BROWSER"];
        if (OperatingSystem.IsLinux() && displays.All(name => Environment.GetEnvironmentVariable(name) is null or ""))
        {
            return false;
        }

        try
        {
            using Process? opener = Process.Start(new ProcessStartInfo(url.AbsoluteUri) { UseShellExecute = true });
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
