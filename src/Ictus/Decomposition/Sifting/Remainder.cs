namespace Ictus.Decomposition;

/// <summary>What the modes found so far leave of a signal, in the unit of sifting.</summary>
internal sealed class Remainder
{
    public Remainder(SiftedModes modes)
    {
        Modes = modes;
        Samples = new double[modes.Length];
        modes.WriteScaled(Samples);
    }

    public SiftedModes Modes { get; }

    public double[] Samples { get; set; }
}
