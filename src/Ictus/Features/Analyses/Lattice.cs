using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Burg's recursion: the errors of predicting each sample from those before and after it, one more at each stage.</summary>
internal sealed class Lattice
{
    private readonly List<double> reflections = [];
    private readonly double rounding;
    private Memory<double> forward, backward, spare;

    public Lattice(Analysis a)
    {
        (forward, backward, spare, rounding) = (a.Rent(a.Length), a.Rent(a.Length), a.Rent(a.Length), a.Rounding);
        a.Centred.CopyTo(forward.Span);
        a.Centred.CopyTo(backward.Span);
    }

    /// <summary>The reflection coefficient of a <paramref name="stage"/> from 1 to N − 1, or NaN if earlier stages left no error.</summary>
    public double Reflection(int stage)
    {
        while (reflections.Count < stage)
        {
            reflections.Add(Advance());
        }

        return reflections[stage - 1];
    }

    private double Advance()
    {
        (forward, backward, spare) = (forward[1..], backward[..^1], spare[1..]);
        Span<double> ahead = forward.Span, behind = backward.Span;
        double energy = Lanewise.Dot(ahead, ahead) + Lanewise.Dot(behind, behind);
        double reflection = energy > 2 * rounding * rounding * ahead.Length ? 2 * Lanewise.Dot(ahead, behind) / energy : double.NaN;
        Lanewise.Map(new Unexplained(reflection), ahead, behind, default, spare.Span);
        Lanewise.Map(new Unexplained(reflection), behind, ahead, default, behind);
        (forward, spare) = (spare, forward);
        return reflection;
    }

    private readonly struct Unexplained(double reflection) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T error, T other, T c)
            where T : unmanaged, ILanes<T> => error - (T.Broadcast(reflection) * other);
    }
}
