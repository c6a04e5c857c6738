namespace Ictus.Dsp;

/// <summary>A number of steps given as a type argument, so that each compiles to its own loop.</summary>
internal interface IUnrolling
{
    static abstract int Steps { get; }
}

internal struct TwoSteps : IUnrolling
{
    public static int Steps => 2;
}

internal struct ThreeSteps : IUnrolling
{
    public static int Steps => 3;
}

internal struct FourSteps : IUnrolling
{
    public static int Steps => 4;
}

internal struct FiveSteps : IUnrolling
{
    public static int Steps => 5;
}

internal struct EightSteps : IUnrolling
{
    public static int Steps => 8;
}
