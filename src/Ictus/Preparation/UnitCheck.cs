namespace Ictus.Signals;

/// <summary>Checks the unit that EEG is read in against the size of its values. It never rescales.</summary>
internal static class UnitCheck
{
    private const int MaxChannels = 16;
    private const int MinSamples = 64;

    // All are standard deviations over about a second, in µV. One second within the usual range settles the matter.
    private const double TypicalMicrovolts = 30;
    private const double LeastUsualMicrovolts = 2;
    private const double MostUsualMicrovolts = 1000;

    // Between the two ranges lie signals that were scaled to a variance of 1, and the raw counts of converters.
    private const double LeastPossibleMicrovolts = 0.25;
    private const double MostPossibleMicrovolts = 5000;

    /// <summary>A warning if the values are far from those of EEG wherever they are looked at; else null.</summary>
    public static Diagnostic? Doubt(Recording recording)
    {
        double? microvolts = UnusualSize(recording, places: null);
        bool isImpossible = microvolts is < LeastPossibleMicrovolts or > MostPossibleMicrovolts;
        return isImpossible ? Describe(recording, microvolts!.Value) : null;
    }

    /// <summary>A warning unless the values are usual for EEG, or flat, at one of the places; else null.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="places">From its start (0) to its end (1); null for places all over it.</param>
    public static Diagnostic? Suspicion(Recording recording, IEnumerable<double>? places = null) =>
        UnusualSize(recording, places) is { } microvolts ? Describe(recording, microvolts) : null;

    private static double? UnusualSize(Recording recording, IEnumerable<double>? places)
    {
        int[] eeg = recording.EegChannels;
        if (eeg.Length == 0)
        {
            return null;
        }

        int step = ((eeg.Length - 1) / MaxChannels) + 1;
        int[] channels = [.. eeg.Where((_, i) => i % step == 0)];
        var sizes = new List<double>();
        foreach (double place in places ?? SampleProbes.Places(recording, channels[0]))
        {
            double[][] runs = SampleProbes.Read(recording, channels, place);
            double InMicrovolts(double[] run, int channel) =>
                Deviation(run) * (recording.Channels[channel].MicrovoltsPerUnit ?? 1);
            double size = Median(runs.Zip(channels, InMicrovolts));
            if (size is >= LeastUsualMicrovolts and <= MostUsualMicrovolts)
            {
                return null;
            }

            sizes.Add(size);
        }

        return Median(sizes) is > 0 and var median ? median : null;
    }

    private static double Deviation(double[] run)
    {
        if (run.Length < MinSamples || !run.AsSpan().ContainsAnyExcept(run[0]))
        {
            return 0;
        }

        double mean = run.Average();
        return Math.Sqrt(run.Average(sample => (sample - mean) * (sample - mean)));
    }

    /// <summary>
    /// The median of the sizes that say something of the unit, which flat ones do not; 0 if none does.
    /// </summary>
    private static double Median(IEnumerable<double> sizes)
    {
        double[] telling = [.. sizes.Where(size => size > 0 && double.IsFinite(size))];
        Array.Sort(telling);
        return telling.Length == 0 ? 0 : telling[telling.Length / 2];
    }

    private static Diagnostic Describe(Recording recording, double microvolts)
    {
        Channel first = recording.Channels[recording.EegChannels[0]];
        double stored = microvolts / (first.MicrovoltsPerUnit ?? 1);
        VoltageUnit likely = VoltageUnits.All.MinBy(unit =>
            Math.Abs(Math.Log(stored * unit.Microvolts() / TypicalMicrovolts))
        );
        string reading = first.MicrovoltsPerUnit is null ? "µV for want of a unit" : first.Unit.Trim();
        string verdict = microvolts < TypicalMicrovolts ? "small" : "large";
        var unit = new Mention("unit", $"Preparation.Unit = VoltageUnit.{likely}", likely.Symbol());
        MessageText text =
            $"{recording.Name}: the EEG, read as {reading}, varies by about {microvolts:G2} µV, "
            + $"which is too {verdict}. The unit is probably wrong. If the samples are in {likely.Symbol()}, "
            + $"say so with {unit}.";
        return new Diagnostic(DiagnosticCodes.UnitImplausible, recording.Name, text) { IsGuess = true };
    }
}
