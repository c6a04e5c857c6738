namespace Ictus.Learning;

/// <summary>How alike two rows x and y are, with d = x − y.</summary>
public enum Kernel
{
    /// <summary>The Gaussian exp(−γ |d|²).</summary>
    Rbf,

    /// <summary>The dot product x · y.</summary>
    Linear,

    /// <summary>The wavelet Π cos(1.75 dᵢ / a) exp(−dᵢ² / 2a²), whose width is given as γ = 1 / 2a².</summary>
    Morlet,
}
