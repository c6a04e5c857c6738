namespace Ictus.Formats;

/// <summary>The spacing of a column of times, allowing for the digits that they were rounded to.</summary>
internal sealed class TimeSteps
{
    // Beyond rounding, a time may be this share of a step away from its place.
    private const double Slack = 0.1;
    private const int MaxDecimals = 9;
    private const int StepsForMedian = 1001;

    private readonly ReadOnlyMemory<double> column;

    // The most decimals, and the most significant digits, that any time is written with.
    private readonly int decimals;
    private readonly int digits;

    public TimeSteps(ReadOnlyMemory<double> times)
    {
        column = times;
        foreach (double time in times.Span)
        {
            int places = 0;
            while (places <= MaxDecimals && Math.Round(time, places) != time)
            {
                places++;
            }

            if (places > MaxDecimals)
            {
                // The times were written in full precision.
                decimals = 30;
                digits = 17;
                break;
            }

            decimals = Math.Max(decimals, places);
            if (time != 0)
            {
                digits = Math.Max(digits, places + DigitsBeforePoint(time));
            }
        }

        Step = (times.Span[^1] - times.Span[0]) / (times.Length - 1);
        MedianStep = MedianOfFirstSteps(times.Span);
        FindUnevenness(times.Span);
    }

    /// <summary>The mean step.</summary>
    public double Step { get; }

    /// <summary>The step that half of the steps exceed.</summary>
    public double MedianStep { get; }

    /// <summary>The first row whose time does not fit the others, or null if they are even.</summary>
    public int? UnevenRow { get; private set; }

    /// <summary>
    /// Whether the unevenness is all over the column, as when a computer stamps samples as they arrive, and not a gap
    /// here or there.
    /// </summary>
    public bool IsJitter { get; private set; }

    /// <summary>The rate with the fewest decimals that explains the times, such as 173.61 Hz.</summary>
    public double RateHz(double secondsPerUnit)
    {
        ReadOnlySpan<double> times = column.Span;
        double step = FittedStep(times);
        double rate = 1 / (step * secondsPerUnit);
        double largest = Math.Max(Math.Abs(times[0]), Math.Abs(times[^1]));
        double noise = 8 * (Math.BitIncrement(largest) - largest);
        double misfit = Misfit(times, step);
        double rounding = misfit <= noise ? 0 : Math.Max(1.1 * misfit, Resolution(largest));
        double allowed = noise + (1e-9 * step) + rounding;
        for (int places = 0; places <= MaxDecimals; places++)
        {
            double simple = Math.Round(rate, places);
            if (simple > 0 && Misfit(times, 1 / (simple * secondsPerUnit)) <= allowed)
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
        double n = times.Length;
        double moment = 0;
        for (int i = 0; i < times.Length; i++)
        {
            moment += (i - ((n - 1) / 2)) * (times[i] - times[0] - (i * Step));
        }

        return Step + (12 * moment / (n * ((n * n) - 1)));
    }

    // The width of the band around a line of that slope that holds all the times.
    private static double Misfit(ReadOnlySpan<double> times, double step)
    {
        double lowest = 0;
        double highest = 0;
        for (int i = 0; i < times.Length; i++)
        {
            double off = times[i] - times[0] - (i * step);
            lowest = Math.Min(lowest, off);
            highest = Math.Max(highest, off);
        }

        return highest - lowest;
    }

    // Writers keep either so many decimals or so many digits, and the latter get coarser as time goes on.
    private double Resolution(double time) =>
        Math.Pow(10, time == 0 ? -decimals : Math.Max(-decimals, DigitsBeforePoint(time) - digits));

    private static double MedianOfFirstSteps(ReadOnlySpan<double> times)
    {
        double[] steps = new double[Math.Min(times.Length - 1, StepsForMedian)];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = times[i + 1] - times[i];
        }

        Array.Sort(steps);
        return steps[(steps.Length - 1) / 2];
    }

    // A step is odd if it is off by half the median, and rough if by more than rounding and a hundredth of the mean.
    private void FindUnevenness(ReadOnlySpan<double> times)
    {
        double lastResolution = Resolution(times[^1]);
        double worstError = -1;
        int worstRow = 1;
        int oddSteps = 0;
        int roughSteps = 0;
        int? firstOddRow = null;
        bool drifts = Step <= 0;
        for (int i = 1; i < times.Length; i++)
        {
            double drift = Math.Abs(times[i] - times[0] - (i * Step));
            drifts |= drift > Slack * Step && drift > (Slack * Step) + ((Resolution(times[i]) + lastResolution) / 2);

            double error = Math.Abs(times[i] - times[i - 1] - MedianStep);
            if (error > 1.001 * worstError)
            {
                worstError = error;
                worstRow = i;
            }

            roughSteps += error > 0.01 * Step && error > 1.01 * Resolution(times[i]) ? 1 : 0;
            if (MedianStep > 0 && error > 0.499 * MedianStep && !IsRounding(error, Resolution(times[i])))
            {
                firstOddRow ??= i;
                oddSteps++;
            }
        }

        // Where a step is about one last digit, rounding also doubles steps or makes them zero. But it does so often,
        // and without drift.
        bool hasGaps = oddSteps > 0 && (oddSteps < 3 || oddSteps * 50 < times.Length);
        if (hasGaps || drifts)
        {
            UnevenRow = firstOddRow ?? worstRow;
        }

        IsJitter = Step > 0 && roughSteps >= 5 && roughSteps * 100 >= times.Length;
    }

    // A lost sample adds a whole step, which is more than one last digit unless a step is only one.
    private bool IsRounding(double off, double resolution) =>
        off < 1.01 * resolution && Math.Abs(MedianStep - resolution) > 0.01 * resolution;
}
