using System.Globalization;
using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Applies and checks what the <c>_eeg.json</c> files of a recording state.</summary>
internal sealed class JsonSidecars(Sidecars sidecars, Recording recording, ReadOptions options)
{
    private const double RateTolerance = 1e-3;

    // A writer of EDF pads the last record, and a sidecar often rounds the length.
    private const double LengthTolerance = 0.01;
    private const double LengthToleranceSeconds = 2;

    private readonly Channel[] channels = sidecars.Channels;

    public void Apply(IEnumerable<DataFile> nearestFirst)
    {
        var files = new List<(string Path, JsonObject Json)>();
        foreach (DataFile sidecar in nearestFirst)
        {
            if (sidecars.TryRead(sidecar, bytes => JsonText.Parse(TextDecoding.Decode(bytes), "sidecar")) is { } json)
            {
                files.Add((sidecar.Place, json));
            }
        }

        if (options.RateHz is null && channels.Length > 0 && NumberOf(files, "SamplingFrequency") is { } rate)
        {
            ApplyRate(rate);
        }

        if (NumberOf(files, "RecordingDuration") is { } length)
        {
            CheckLength(length);
        }

        if (NumberOf(files, "PowerLineFrequency") is { } mains && options.Preparation.NotchHz % mains.Value > 0)
        {
            var notch = new Mention("notch", "Preparation.NotchHz");
            MessageText text =
                $"{mains.Path} puts the mains of {recording.Name} at {mains.Value} Hz, "
                + $"but {notch} removes {options.Preparation.NotchHz} Hz.";
            sidecars.Warnings.Add(new Diagnostic(DiagnosticCodes.MainsConflict, recording.Name, text));
        }
    }

    /// <summary>The value of a key in the nearest file that has the key, if it is a number above 0.</summary>
    private static Stated? NumberOf(List<(string Path, JsonObject Json)> files, string key)
    {
        (string path, JsonObject? json) = files.Find(file => file.Json.ContainsKey(key));
        bool isNumber = double.TryParse(
            json?[key]?.ToString(),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        );
        return isNumber && value > 0 && double.IsFinite(value) ? new Stated(path, value) : null;
    }

    private void ApplyRate(Stated rate)
    {
        if (channels.All(channel => channel.RateHz is null))
        {
            sidecars.ChangeAll(channel => channel with { RateHz = rate.Value });
        }
        else if (!channels.Any(channel => Math.Abs((channel.RateHz ?? 0) - rate.Value) <= RateTolerance * rate.Value))
        {
            sidecars.Warn(
                DiagnosticCodes.RateConflict,
                $"{recording.Name} has a rate of {channels.Max(channel => channel.RateHz):G8} Hz, "
                    + $"but {rate.Path} says {rate.Value:G8} Hz. The recording's own is used."
            );
        }
    }

    private void CheckLength(Stated length)
    {
        if (recording.DurationSeconds is not { } seconds)
        {
            return;
        }

        double recordedSeconds = seconds - recording.Gaps.Sum(gap => gap.DurationSeconds);
        double error = Math.Min(Math.Abs(seconds - length.Value), Math.Abs(recordedSeconds - length.Value));
        if (error > LengthToleranceSeconds + (LengthTolerance * length.Value))
        {
            MessageText text =
                $"{recording.Name} lasts {seconds:0.###} s, but {length.Path} says {length.Value:0.###} s.";
            sidecars.Warnings.Add(new Diagnostic(DiagnosticCodes.LengthConflict, recording.Name, text));
        }
    }

    /// <summary>A number, and the sidecar that states it.</summary>
    private sealed record Stated(string Path, double Value);
}
