namespace Ictus.Formats;

/// <summary>Finds the sampling rate among the variables beside a signal.</summary>
internal static class ArrayRate
{
    // Clock times drift a little from the nominal rate.
    private const double Tolerance = 0.01;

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
        int statedGroup = Array.FindIndex(nearby, group => Stated(group).Length > 0);
        (string Name, double Hz)[] stated = statedGroup < 0 ? [] : Stated(nearby[statedGroup]);
        if (stated.Length > 0 && stated.All(rate => rate.Hz == stated[0].Hz && rate.Hz is >= 1e-9 and <= 1e12))
        {
            return isGiven ? stated[0].Hz : Reconcile(file, stated[0], nearby[..(statedGroup + 1)], samples, warnings);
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

    public static bool IsTimeAxis(Variable.Numbers array) =>
        TimeKeys.Contains(array.Key) && array.Count == array.LongestAxis;

    /// <summary>173.61 as a single is 173.610001, which nobody meant.</summary>
    public static double AsTyped(double hz) =>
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

    // A header that was copied from the recording keeps its rate through resampling, and the nearer times do not.
    private static double Reconcile(
        string file,
        (string Name, double Hz) stated,
        Variable[][] upToStated,
        long samples,
        List<Diagnostic> warnings
    )
    {
        if (FindTimeAxis(upToStated, samples) is not (var axis, _, { UnevenRow: null } steps))
        {
            return stated.Hz;
        }

        double timesHz = steps.RateHz(secondsPerUnit: 1);
        bool AgreesWith(double unitsPerSecond) => Math.Abs((timesHz * unitsPerSecond / stated.Hz) - 1) <= Tolerance;
        if (AgreesWith(1) || AgreesWith(1000))
        {
            return stated.Hz;
        }

        double usedHz = upToStated[^1].Contains(axis) ? stated.Hz : timesHz;
        var warning = new Diagnostic(
            DiagnosticCodes.RateConflict,
            file,
            $"{file}: {stated.Name} is {stated.Hz} Hz, but {axis.Name} steps at {timesHz} Hz. {usedHz} Hz is used; "
                + $"give {Mention.Rate} if that is wrong."
        );
        warnings.Add(warning with { IsGuess = true });
        return usedHz;
    }

    // The nearest vector of times that could be seconds. Steps of 1 or more are sample numbers or milliseconds.
    private static (Variable.Numbers Axis, double[] Times, TimeSteps Steps)? FindTimeAxis(
        Variable[][] nearby,
        long samples
    )
    {
        Variable.Numbers? axis = nearby
            .SelectMany(group => group)
            .OfType<Variable.Numbers>()
            .FirstOrDefault(array => IsTimeAxis(array) && array.Count == samples);
        if (axis?.Read() is not { Length: > 1 } times || !Array.TrueForAll(times, time => Math.Abs(time) < 1e15))
        {
            return null;
        }

        var steps = new TimeSteps(times);
        return steps.Step is > 1e-12 and < 1 ? (axis, times, steps) : null;
    }

    private static double? FromTimeAxis(string file, Variable[][] nearby, long samples, List<Diagnostic> warnings)
    {
        if (FindTimeAxis(nearby, samples) is not var (axis, times, steps))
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
        warnings.Add(warning with { IsGuess = true });
        return rateHz;
    }
}
