namespace Ictus.Formats;

/// <summary>The times of a table's samples, from which its sampling rate is taken.</summary>
/// <param name="Values">The times, which <see cref="RateHz"/> may change.</param>
/// <param name="Name">Their heading.</param>
/// <param name="IsClock">Whether they are seconds since midnight.</param>
/// <param name="Path">The file.</param>
/// <param name="Place">Names the file and line of the time at an index.</param>
internal sealed record TimeColumn(
    Memory<double> Values,
    ColumnName Name,
    bool IsClock,
    string Path,
    Func<int, string> Place
)
{
    private const double DaySeconds = 24 * 3600;
    private const double Millisecond = 1e-3;

    /// <summary>The rate, or null if the times do not tell it.</summary>
    /// <param name="isRateStated">Whether the rate is known otherwise, so that jitter does no harm.</param>
    /// <param name="warnings">Receives what was assumed.</param>
    public double? RateHz(bool isRateStated, List<Diagnostic> warnings)
    {
        if (Values.Length < 2)
        {
            return null;
        }

        if (IsClock)
        {
            UnwrapMidnights(Values.Span);
        }

        var steps = new TimeSteps(Values);
        if (steps.UnevenRow is { } row)
        {
            warnings.Add(AcceptJitter(steps, row, isRateStated));
            return null;
        }

        double? secondsPerUnit = IsClock ? 1 : Name.SecondsPerUnit ?? UnitOfUnixTime(Values.Span[0]);
        if (secondsPerUnit is { } unit)
        {
            return steps.RateHz(unit);
        }

        // EEG is sampled at 10 Hz or more and at 20 kHz or less, which leaves one unit for most steps.
        if (steps.Step < 0.1001)
        {
            return steps.RateHz(1);
        }

        return isRateStated ? null : GuessRateHz(steps, warnings);
    }

    // The warning for uneven times that a stated rate overrides. Any other unevenness is an error.
    private Diagnostic AcceptJitter(TimeSteps steps, int row, bool isRateStated)
    {
        double usualStep = steps.MedianStep > 0 ? steps.MedianStep : steps.Step;
        double step = Values.Span[row] - Values.Span[row - 1];
        var uneven = new Diagnostic(
            DiagnosticCodes.UnevenTimes,
            Path,
            $"{Place(row)}: the time steps are uneven. "
                + $"The time moves by {step:G6} here, and as a rule by {usualStep:G6}."
        );
        if (!steps.IsJitter && steps.Step != 0)
        {
            throw InputException.From(uneven.Append("Split the file there, or put back the rows that it lacks."));
        }

        if (!isRateStated)
        {
            throw new InputException(
                uneven.Code,
                Path,
                $"{uneven} If the samples are evenly spaced all the same, give their rate with {Mention.Rate}."
            );
        }

        return uneven.Append("The samples are taken to be evenly spaced at the stated rate.");
    }

    private double? GuessRateHz(TimeSteps steps, List<Diagnostic> warnings)
    {
        void Warn(string code, MessageText guess)
        {
            var warning = new Diagnostic(code, Path, $"{Place(0)}: the time column has no unit and {guess}.");
            warnings.Add(
                warning with
                {
                    Option = Mention.Rate.Option.Key,
                    IsGuess = code == DiagnosticCodes.TimeUnitAssumed,
                }
            );
        }

        switch (steps.Step)
        {
            case < 0.999:
                Mention otherRate = Mention.Rate.With(steps.RateHz(Millisecond));
                Warn(
                    DiagnosticCodes.TimeUnitAssumed,
                    $"is taken to be in seconds. If it is in milliseconds, give {otherRate}"
                );
                return steps.RateHz(1);
            case > 1.001 and < 50.001:
                double rateHz = steps.RateHz(Millisecond);
                Warn(
                    DiagnosticCodes.TimeUnitAssumed,
                    $"is taken to be in milliseconds, which gives {rateHz} Hz. {Mention.Rate} gives another rate"
                );
                return rateHz;
            default:
                Warn(
                    DiagnosticCodes.RateUnknown,
                    $"moves by {steps.Step:G6}, which does not tell the rate. Give it with {Mention.Rate}"
                );
                return null;
        }
    }

    // Counted from 1970, any day between 2001 and 2096 has a size that shows its unit.
    private static double? UnitOfUnixTime(double time) =>
        time switch
        {
            > 1e9 and < 4e9 => 1,
            > 1e12 and < 4e12 => 1e-3,
            > 1e15 and < 4e15 => 1e-6,
            > 1e18 and < 4e18 => 1e-9,
            _ => null,
        };

    private static void UnwrapMidnights(Span<double> times)
    {
        double days = 0;
        for (int i = 1; i < times.Length; i++)
        {
            if (times[i] + (days * DaySeconds) < times[i - 1] - (DaySeconds / 2))
            {
                days++;
            }

            times[i] = Math.Round(times[i] + (days * DaySeconds), 9);
        }
    }
}
