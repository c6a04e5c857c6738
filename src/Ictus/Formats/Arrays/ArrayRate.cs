namespace Ictus.Formats;

/// <summary>Finds the sampling rate among the variables beside a signal.</summary>
internal static class ArrayRate
{
    private static readonly string[] RateKeys =
    [
        "fs",
        "fshz",
        "srate",
        "sfreq",
        "fsample",
        "fsamp",
        "sr",
        "rate",
        "ratehz",
        "samplerate",
        "samprate",
        "samplingrate",
        "samplingratehz",
        "samplefreq",
        "sampfreq",
        "samplingfreq",
        "samplefrequency",
        "samplingfrequency",
    ];

    private static readonly string[] TimeKeys =
    [
        "t",
        "time",
        "times",
        "timestamps",
        "seconds",
        "timevec",
        "timevector",
    ];

    /// <summary>Whether a variable is named like a rate or is a vector named like a time axis.</summary>
    public static bool Describes(Variable.Numbers array) => RateKeys.Contains(array.Key) || IsTimeAxis(array);

    /// <summary>The rate that a variable states or a time axis shows; null if none does.</summary>
    /// <param name="file">What messages call the file.</param>
    /// <param name="nearby">The variables, in groups from the nearest to the signal on.</param>
    /// <param name="samples">The length of the signal.</param>
    /// <param name="isGiven">Whether the user gave a rate, which settles any doubt.</param>
    /// <param name="warnings">Receives what was assumed.</param>
    public static double? Find(string file, Variable[][] nearby, long samples, bool isGiven, List<Diagnostic> warnings)
    {
        (string Name, double Hz)[] stated = nearby.Select(Stated).FirstOrDefault(rates => rates.Length > 0, []);
        if (stated.Length > 0 && stated.All(rate => rate.Hz == stated[0].Hz && rate.Hz is >= 1e-9 and <= 1e12))
        {
            return stated[0].Hz;
        }

        if (isGiven)
        {
            return null;
        }

        if (stated.Length == 0)
        {
            return FromTimeAxis(file, nearby, samples, warnings);
        }

        string listed = string.Join(", ", stated.Take(4).Select(rate => Invariant($"{rate.Name} = {rate.Hz}")));
        throw new InputException(
            DiagnosticCodes.RateConflict,
            file,
            $"{file} gives no single sampling rate above 0 ({listed}). Give it with {Mention.Rate}."
        );
    }

    private static bool IsTimeAxis(Variable.Numbers array) =>
        TimeKeys.Contains(array.Key) && array.Count == array.LongestAxis;

    // 173.61 as a single is 173.610001, which nobody meant.
    private static double AsTyped(double hz) =>
        (float)hz == hz && hz is > 1e-9 and < 1e7 && !double.IsInteger(hz * 256) ? (double)(decimal)(float)hz : hz;

    // Some headers repeat the rate for each channel.
    private static (string, double)[] Stated(Variable[] variables) =>
        [
            .. variables
                .OfType<Variable.Numbers>()
                .Where(array => RateKeys.Contains(array.Key) && array.Count <= Limits.Channels)
                .Take(Limits.Channels)
                .SelectMany(array => array.Read().Distinct().Select(hz => (array.Name, AsTyped(hz)))),
        ];

    private static double? FromTimeAxis(string file, Variable[][] nearby, long samples, List<Diagnostic> warnings)
    {
        Variable.Numbers? axis = nearby
            .SelectMany(group => group)
            .OfType<Variable.Numbers>()
            .FirstOrDefault(array => IsTimeAxis(array) && array.Count == samples);
        if (axis is null)
        {
            return null;
        }

        double[] times = axis.Read();
        if (!Array.TrueForAll(times, time => Math.Abs(time) < 1e15))
        {
            return null;
        }

        // Steps of 1 or more are sample numbers or milliseconds, and nothing says which.
        var steps = new TimeSteps(times);
        if (steps.Step is not (> 1e-12 and < 1))
        {
            return null;
        }

        if (steps.UnevenRow is { } i)
        {
            throw new InputException(
                DiagnosticCodes.UnevenTimes,
                file,
                $"{file}: {axis.Name} steps unevenly from {times[i - 1]} to {times[i]} at sample {i + 1}. "
                    + $"Give {Mention.Rate} to take the samples as even."
            );
        }

        double rateHz = steps.RateHz(secondsPerUnit: 1);
        var warning = new Diagnostic(
            DiagnosticCodes.TimeUnitAssumed,
            file,
            $"{file}: the rate of {rateHz} Hz comes from {axis.Name}, which was taken to be in seconds. "
                + $"Give {Mention.Rate} if it is not."
        );
        warnings.Add(warning);
        return rateHz;
    }
}
