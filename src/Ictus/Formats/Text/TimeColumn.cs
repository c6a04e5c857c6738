namespace Ictus.Formats;

/// <summary>Takes the sampling rate from a column of times.</summary>
internal static class TimeColumn
{
    private const double Day = 24 * 3600;

    /// <summary>The rate, or null if the times do not tell it.</summary>
    /// <param name="times">The column, which this may change.</param>
    /// <param name="name">Its heading.</param>
    /// <param name="isClock">Whether the times are seconds since midnight.</param>
    /// <param name="isRateStated">Whether the rate is known otherwise, so that jitter does no harm.</param>
    /// <param name="place">Names the file and line of a row.</param>
    /// <param name="warnings">Receives what was assumed.</param>
    public static double? RateHz(
        Memory<double> times,
        ColumnName name,
        bool isClock,
        bool isRateStated,
        Func<int, string> place,
        List<string> warnings
    )
    {
        if (times.Length < 2)
        {
            return null;
        }

        if (isClock)
        {
            PassMidnights(times.Span);
        }

        var steps = new TimeSteps(times);
        if (steps.UnevenRow is { } row)
        {
            double step = steps.MedianStep > 0 ? steps.MedianStep : steps.Step;
            string uneven = Invariant(
                $"{place(row)}: the time steps are uneven. The time moves by {times.Span[row] - times.Span[row - 1]:G6} here, and as a rule by {step:G6}."
            );
            if (!(isRateStated && (steps.IsJitter || steps.Step == 0)))
            {
                throw new InputException(
                    uneven
                        + (
                            steps.IsJitter || steps.Step == 0
                                ? " If the samples are evenly spaced all the same, give their rate with --rate HZ."
                                : " Split the file there, or put back the rows that it lacks."
                        )
                );
            }

            warnings.Add(uneven + " The samples are taken to be evenly spaced at the stated rate.");
            return null;
        }

        if ((isClock ? 1 : name.SecondsPerUnit ?? UnitOfUnixTime(times.Span[0])) is { } unit)
        {
            return steps.RateHz(unit);
        }

        // EEG is sampled at 10 Hz or more and at 20 kHz or less, which leaves one unit for most steps.
        (double? rate, string? doubt) = steps.Step switch
        {
            < 0.1001 => (steps.RateHz(1), null),
            < 0.999 => (
                steps.RateHz(1),
                Invariant($"is taken to be in seconds. If it is in milliseconds, give --rate {steps.RateHz(1e-3)}")
            ),
            > 1.001 and < 50.001 => (
                steps.RateHz(1e-3),
                Invariant($"is taken to be in milliseconds, which gives {steps.RateHz(1e-3)} Hz")
            ),
            _ => (
                default(double?),
                Invariant($"moves by {steps.Step:G6}, which does not tell the rate. Give it with --rate HZ")
            ),
        };
        if (doubt is not null && !isRateStated)
        {
            warnings.Add($"{place(0)}: the time column has no unit and {doubt}.");
        }

        return doubt is not null && isRateStated ? null : rate;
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

    private static void PassMidnights(Span<double> times)
    {
        double days = 0;
        for (int i = 1; i < times.Length; i++)
        {
            days += times[i] + (days * Day) < times[i - 1] - (Day / 2) ? 1 : 0;
            times[i] = Math.Round(times[i] + (days * Day), 9);
        }
    }
}
