namespace Ictus.Dsp;

/// <summary>A Boolean given as a type argument, so that each value compiles to its own loop without the test.</summary>
internal interface IStaticFlag
{
    static abstract bool IsSet { get; }
}

internal struct Yes : IStaticFlag
{
    public static bool IsSet => true;
}

internal struct No : IStaticFlag
{
    public static bool IsSet => false;
}
