namespace Ictus.Learning;

/// <summary>How a <see cref="Pipeline"/> brings its columns to one scale.</summary>
public enum Scaling
{
    /// <summary>Values stay as they are.</summary>
    None,

    /// <summary>(x − mean) / standard deviation.</summary>
    Standard,

    /// <summary>
    /// asinh((x − median) / interquartile range): linear near the median and logarithmic far from it, so outliers do
    /// not dominate.
    /// </summary>
    Robust,
}
