namespace Ictus.Dsp;

/// <summary>A choice that is made by a type argument, so that each answer compiles to a loop without the test.</summary>
internal interface IChoice
{
    static abstract bool IsYes { get; }
}

internal struct Yes : IChoice
{
    public static bool IsYes => true;
}

internal struct No : IChoice
{
    public static bool IsYes => false;
}
