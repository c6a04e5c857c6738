using System.Runtime.CompilerServices;

namespace Ictus.Decomposition;

/// <summary>One mode of a <see cref="VmdState{TLanes}"/>, with the sums from which its next centre comes.</summary>
internal sealed class VmdMode<TLanes>(Memory<double> spectrum, double centre)
    where TLanes : unmanaged, ILanes<TLanes>
{
    // Σu² and Σ bin × u² so far in this iteration, lane by lane.
    private TLanes power;
    private TLanes moment;

    public Memory<double> Spectrum => spectrum;

    /// <summary>In cycles a sample, times √α.</summary>
    public double Centre { get; private set; } = centre;

    /// <summary>Σu² after the last iteration.</summary>
    public double Energy { get; private set; }

    /// <summary>
    /// Adds a tile, in which <paramref name="running"/> has weighed each u² by its distance in vectors from
    /// <paramref name="endBin"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes tilePower, TLanes running, TLanes endBin)
    {
        power += tilePower;
        moment += (tilePower * endBin) - (running * TLanes.Broadcast(TLanes.Count));
    }

    /// <summary>
    /// Ends an iteration: the centre moves to the mean frequency of the power, or stays if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveCentre(double binWidth)
    {
        Energy = TLanes.Sum(power);
        if (Energy > 0)
        {
            Centre = Math.Max(0, binWidth * TLanes.Sum(moment) / Energy);
        }

        power = default;
        moment = default;
    }
}
