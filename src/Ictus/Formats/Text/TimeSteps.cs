namespace Ictus.Formats;

/// <summary>The spacing of a column of times, allowing for the digits that they were rounded to.</summary>
internal sealed class TimeSteps
{
    // Beyond rounding, a time may be this share of a step away from its place.
    private const double Slack = 0.1;
    private const int MostDecimals = 9;

    private readonly ReadOnlyMemory<double> column;
    private readonly int decimals,
        digits;

    public TimeSteps(ReadOnlyMemory<double> times)
    {
        column = times;
        foreach (double time in times.Span)
        {
            int places = 0;
            while (places <= MostDecimals && Math.Round(time, places) != time)
            {
                places++;
            }

            if (places > MostDecimals)
            {
                (decimals, digits) = (30, 17);
                break;
            }

            (decimals, digits) = (
                Math.Max(decimals, places),
                time == 0 ? digits : Math.Max(digits, places + DigitsBeforePoint(time))
            );
        }

        Step = (times.Span[^1] - times.Span[0]) / (times.Length - 1);
        Inspect(times.Span);
    }

    /// <summary>The mean step.</summary>
    public double Step { get; }

    /// <summary>The step that half of the steps exceed.</summary>
    public double MedianStep { get; private set; }

    /// <summary>The first row whose time does not fit the others, or null if they are even.</summary>
    public int? UnevenRow { get; private set; }

    /// <summary>Whether the unevenness is all over the column, as when a computer stamps samples as they arrive, and not a gap here or there.</summary>
    public bool IsJitter { get; private set; }

    /// <summary>The rate with the fewest decimals that explains the times, so that 173.61 Hz comes back as 173.61.</summary>
    public double RateHz(double secondsPerUnit)
    {
        ReadOnlySpan<double> times = column.Span;
        double step = FittedStep(times),
            rate = 1 / (step * secondsPerUnit),
            largest = Math.Max(Math.Abs(times[0]), Math.Abs(times[^1]));
        double noise = 8 * (Math.BitIncrement(largest) - largest),
            misfit = Misfit(times, step);
        double allowed = noise + (1e-9 * step) + (misfit <= noise ? 0 : Math.Max(1.1 * misfit, Resolution(largest)));
        for (int places = 0; places <= MostDecimals; places++)
        {
            if (
                Math.Round(rate, places) is > 0 and double simple
                && Misfit(times, 1 / (simple * secondsPerUnit)) <= allowed
            )
            {
                return simple;
            }
        }

        return rate;
    }

    private static int DigitsBeforePoint(double time) => (int)Math.Floor(Math.Log10(Math.Abs(time))) + 1;

    // The slope of the least-squares line.
    private double FittedStep(ReadOnlySpan<double> times)
    {
        double n = times.Length,
            moment = 0;
        for (int i = 0; i < times.Length; i++)
        {
            moment += (i - ((n - 1) / 2)) * (times[i] - times[0] - (i * Step));
        }

        return Step + (12 * moment / (n * ((n * n) - 1)));
    }

    // The width of the band around a line of that slope that holds all the times.
    private static double Misfit(ReadOnlySpan<double> times, double step)
    {
        double lowest = 0,
            highest = 0;
        for (int i = 0; i < times.Length; i++)
        {
            double off = times[i] - times[0] - (i * step);
            (lowest, highest) = (Math.Min(lowest, off), Math.Max(highest, off));
        }

        return highest - lowest;
    }

    // Writers keep either so many decimals or so many digits, and the latter get coarser as time goes on.
    private double Resolution(double time) =>
        Math.Pow(10, time == 0 ? -decimals : Math.Max(-decimals, DigitsBeforePoint(time) - digits));

    private void Inspect(ReadOnlySpan<double> times)
    {
        double[] sorted = new double[Math.Min(times.Length - 1, 1001)];
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = times[i + 1] - times[i];
        }

        Array.Sort(sorted);
        MedianStep = sorted[(sorted.Length - 1) / 2];
        double lastResolution = Resolution(times[^1]),
            worst = -1;
        int oddSteps = 0,
            roughSteps = 0,
            firstOdd = 0,
            worstRow = 1;
        bool strays = Step <= 0;
        for (int i = 1; i < times.Length; i++)
        {
            double off = Math.Abs(times[i] - times[i - 1] - MedianStep),
                away = Math.Abs(times[i] - times[0] - (i * Step));
            strays |= away > Slack * Step && away > (Slack * Step) + ((Resolution(times[i]) + lastResolution) / 2);
            (worst, worstRow) = off > 1.001 * worst ? (off, i) : (worst, worstRow);
            roughSteps += off > 0.01 * Step && off > 1.01 * Resolution(times[i]) ? 1 : 0;
            if (MedianStep > 0 && off > 0.499 * MedianStep && !IsRounding(off, Resolution(times[i])))
            {
                firstOdd = oddSteps++ == 0 ? i : firstOdd;
            }
        }

        // Where a step is about one last digit, rounding also doubles steps or makes them zero: but then often, and without straying.
        bool hasGaps = oddSteps > 0 && (oddSteps < 3 || oddSteps * 50 < times.Length);
        UnevenRow =
            hasGaps || (strays && oddSteps > 0) ? firstOdd
            : strays ? worstRow
            : null;
        IsJitter = Step > 0 && roughSteps >= 5 && roughSteps * 100 >= times.Length;
    }

    // A lost sample adds a whole step, which is more than one last digit unless a step is only one.
    private bool IsRounding(double off, double resolution) =>
        off < 1.01 * resolution && Math.Abs(MedianStep - resolution) > 0.01 * resolution;
}
