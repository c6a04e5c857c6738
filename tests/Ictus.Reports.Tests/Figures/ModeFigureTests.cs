using Ictus.Features;
using Ictus.Reports.Figures;
using Ictus.Signals;

namespace Ictus.Reports.Tests.Figures;

public class ModeFigureTests
{
    [Fact]
    public void A_spectrum_ends_at_the_axis_and_does_not_run_along_it() =>
        Assert.Equal(
            [5, 0, double.NaN, 0, 3, 0, double.NaN],
            ModeFigures.EndingAt(0, [5, -1, -9, -2, 3, double.NegativeInfinity, -4])
        );

    [Fact]
    public void The_drawn_ellipse_has_the_area_of_the_feature()
    {
        Signal signal = Waves.Of(8, 173.61, t => (30 * Waves.Sine(9, t)) + (10 * Waves.Sine(31, t)) + 4);
        (double X, double Y)[] corners = PhaseSpaceFigure.Ellipse(signal.Samples);
        double area = corners.Zip(corners.Skip(1), (a, b) => (a.X * b.Y) - (a.Y * b.X)).Sum() / 2;
        Close.Relative(new EllipseArea().Compute(signal), area, 1e-3);

        // Neighbouring samples of a slow signal are alike, so the long axis is the diagonal.
        (double x, double y) = corners.MaxBy(corner => double.Hypot(corner.X, corner.Y));
        Close.Relative(x, y, 0.01);
    }
}
