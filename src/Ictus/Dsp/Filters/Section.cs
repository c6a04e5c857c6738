namespace Ictus.Dsp;

/// <summary>The filter y[n] = B0 x[n] + B1 x[n − 1] + B2 x[n − 2] − A1 y[n − 1] − A2 y[n − 2].</summary>
internal readonly record struct Section(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>(n1 s + n0) / (s + d0) with s = (z − 1) / (z + 1).</summary>
    public static Section FromAnalogue(double n1, double n0, double d0) =>
        new((n0 + n1) / (d0 + 1), (n0 - n1) / (d0 + 1), 0, (d0 - 1) / (d0 + 1), 0);

    /// <summary>(n2 s² + n1 s + n0) / (s² + d1 s + d0) with s = (z − 1) / (z + 1).</summary>
    public static Section FromAnalogue(double n2, double n1, double n0, double d1, double d0)
    {
        double a0 = 1 + d1 + d0;
        return new((n2 + n1 + n0) / a0, 2 * (n0 - n2) / a0, (n2 - n1 + n0) / a0, 2 * (d0 - 1) / a0, (1 - d1 + d0) / a0);
    }
}
