namespace Ictus.Signals;

/// <summary>The names and sizes of the units of voltage.</summary>
internal static class VoltageUnits
{
    public static IReadOnlyList<VoltageUnit> All { get; } =
    [VoltageUnit.Volt, VoltageUnit.Millivolt, VoltageUnit.Microvolt, VoltageUnit.Nanovolt];

    /// <summary>The unit that a symbol or an English name stands for, in any case; null if it is no voltage.</summary>
    public static VoltageUnit? Parse(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "v" or "volt" or "volts" => VoltageUnit.Volt,
            "mv" or "millivolt" or "millivolts" => VoltageUnit.Millivolt,
            "uv" or "\u00b5v" or "\u03bcv" or "microv" or "microvolt" or "microvolts" => VoltageUnit.Microvolt,
            "nv" or "nanovolt" or "nanovolts" => VoltageUnit.Nanovolt,
            _ => null,
        };

    /// <summary>Its symbol in ASCII, as it is typed and as EDF stores it.</summary>
    public static string Symbol(this VoltageUnit unit) =>
        unit switch
        {
            VoltageUnit.Volt => "V",
            VoltageUnit.Millivolt => "mV",
            VoltageUnit.Microvolt => "uV",
            _ => "nV",
        };

    public static double Microvolts(this VoltageUnit unit) =>
        unit switch
        {
            VoltageUnit.Volt => 1e6,
            VoltageUnit.Millivolt => 1e3,
            VoltageUnit.Microvolt => 1,
            _ => 1e-3,
        };
}
