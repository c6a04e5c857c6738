namespace Ictus.Features;

/// <summary>
/// An expression in up to three aligned series, which <see cref="Lanewise"/> compiles for each vector width.
/// </summary>
internal interface ITerm
{
    T Of<T>(T a, T b, T c)
        where T : unmanaged, ILanes<T>;
}
