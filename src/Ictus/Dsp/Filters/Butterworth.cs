using System.Numerics;

namespace Ictus.Dsp;

/// <summary>
/// A digital Butterworth filter, by the bilinear transform, as a cascade of second-order sections. Threads may share
/// it.
/// </summary>
internal sealed class Butterworth
{
    private const int MaxOrder = 24;

    private readonly Section[] sections;
    private readonly int poles;
    private readonly bool passesConstant;

    private Butterworth(IEnumerable<Section> sections, int poles, bool passesConstant)
    {
        this.sections = [.. sections];
        this.poles = poles;
        this.passesConstant = passesConstant;
    }

    public static Butterworth LowPass(int order, double cutoffHz, double rateHz)
    {
        double w = Prewarp(cutoffHz, rateHz);
        IEnumerable<Section> sections = PrototypePoles(order)
            .Select(pole =>
                pole.Imaginary == 0
                    ? Section.FromAnalogue(0, w, w)
                    : Section.FromAnalogue(0, 0, w * w, -2 * w * pole.Real, w * w)
            );
        return new Butterworth(sections, order, passesConstant: true);
    }

    public static Butterworth HighPass(int order, double cutoffHz, double rateHz)
    {
        double w = Prewarp(cutoffHz, rateHz);
        IEnumerable<Section> sections = PrototypePoles(order)
            .Select(pole =>
                pole.Imaginary == 0
                    ? Section.FromAnalogue(1, 0, w)
                    : Section.FromAnalogue(1, 0, 0, -2 * w * pole.Real, w * w)
            );
        return new Butterworth(sections, order, passesConstant: false);
    }

    /// <summary>As in SciPy and MATLAB, it has twice <paramref name="order"/> poles.</summary>
    public static Butterworth BandPass(int order, double lowHz, double highHz, double rateHz)
    {
        double low = Prewarp(lowHz, rateHz);
        double high = Prewarp(highHz, rateHz);
        double width = high - low;
        if (lowHz >= highHz)
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                "filter",
                $"A band's lower edge must be below its upper edge, but they are {lowHz} Hz and {highHz} Hz."
            );
        }

        // A pole p of the prototype becomes the two roots of s² − p · width · s + low · high.
        Section WithConjugate(Complex pole) =>
            Section.FromAnalogue(0, width, 0, -2 * pole.Real, (pole * Complex.Conjugate(pole)).Real);
        Section[] ToBandPass(Complex pole)
        {
            Complex middle = pole * width / 2;
            Complex larger = middle - Complex.Sqrt((middle * middle) - (low * high));
            return pole.Imaginary == 0
                ? [Section.FromAnalogue(0, width, 0, width, low * high)]
                : [WithConjugate(larger), WithConjugate(low * high / larger)];
        }

        return new Butterworth(PrototypePoles(order).SelectMany(ToBandPass), 2 * order, passesConstant: false);
    }

    /// <summary>Starts filtering a stream.</summary>
    /// <param name="settled">
    /// Whether to act as if the first sample had always been there, so that an offset causes no transient; else from
    /// rest.
    /// </param>
    public FilterStream Start(bool settled = true) => new(sections, settled, passesConstant);

    /// <summary>One pass from rest, as SciPy's <c>sosfilt</c>. The two spans may be the same.</summary>
    public void Filter(ReadOnlySpan<double> samples, Span<double> filtered)
    {
        samples.CopyTo(filtered);
        Start(settled: false).Process(filtered[..samples.Length]);
    }

    /// <summary>
    /// Forwards and backwards, as SciPy's <c>sosfiltfilt</c>: both passes start settled, on a signal that is extended
    /// by point reflection. A signal that SciPy refuses as too short gets a shorter extension. The two spans may be the
    /// same.
    /// </summary>
    public void FilterZeroPhase(ReadOnlySpan<double> samples, Span<double> filtered)
    {
        int margin = Math.Clamp(samples.Length - 1, 0, 3 * (poles + 1));
        Span<double> before = stackalloc double[margin];
        Span<double> after = stackalloc double[margin];
        for (int i = 0; i < margin; i++)
        {
            before[i] = (2 * samples[0]) - samples[margin - i];
            after[i] = (2 * samples[^1]) - samples[^(i + 2)];
        }

        samples.CopyTo(filtered);
        filtered = filtered[..samples.Length];
        FilterStream forwards = Start();
        FilterStream backwards = Start();
        forwards.Process(before);
        forwards.Process(filtered);
        forwards.Process(after);

        after.Reverse();
        filtered.Reverse();
        backwards.Process(after);
        backwards.Process(filtered);
        filtered.Reverse();
    }

    // One of each conjugate pair on the left half of the unit circle, the most damped first.
    private static IEnumerable<Complex> PrototypePoles(int order)
    {
        OptionException.ThrowIfOutside("order", order, 1, MaxOrder);
        return Enumerable
            .Range(0, (order + 1) / 2)
            .Select(k => double.SinCosPi(((2.0 * k) + 1 - (order % 2)) / (2 * order)))
            .Select(angle => new Complex(-angle.CosPi, angle.SinPi));
    }

    // The bilinear transform compresses frequencies, so the analogue cut-off is moved the other way first.
    private static double Prewarp(double cutoffHz, double rateHz)
    {
        if (!(cutoffHz > 0 && cutoffHz < rateHz / 2))
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                "filter",
                $"A filter's cut-off must be above 0 Hz and below {rateHz / 2} Hz, "
                    + $"which is half the sampling rate, but is {cutoffHz} Hz."
            );
        }

        return double.TanPi(cutoffHz / rateHz);
    }
}
