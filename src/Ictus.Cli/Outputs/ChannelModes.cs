using System.Numerics.Tensors;
using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Cli.Outputs;

/// <summary>The decomposition of one channel. Each stretch between gaps is decomposed by itself.</summary>
/// <param name="Prefix">What stands before the names of its modes; empty if it is the only channel.</param>
/// <param name="Stretches">In time order.</param>
internal sealed record ChannelModes(string Prefix, IReadOnlyList<Modes> Stretches)
{
    /// <summary>The most modes of any stretch. One that ran out sooner has zeros for the rest.</summary>
    public int Count { get; } = Stretches.Max(modes => modes.Count);

    /// <summary>The modes' names, and then the residue's.</summary>
    public IEnumerable<string> Names =>
        Stretches
            .First(modes => modes.Count == Count)
            .Select(mode => mode.Label)
            .Append("residue")
            .Select(name => Prefix + name);

    /// <summary>A mode's centre frequency, over all stretches by their energy in it.</summary>
    public double CentreHz(int mode) =>
        Stretches is [var only]
            ? only.CentreHz(mode)
            : Weighted(modes => mode < modes.Count ? (modes.CentreHz(mode), Energy(modes[mode])) : (0, 0));

    /// <summary>A mode's share of the energy; the residue's for <see cref="Count"/>.</summary>
    public double EnergyShare(int mode)
    {
        double Share(Modes modes) =>
            mode == Count ? modes.ResidueEnergyShare
            : mode < modes.Count ? modes.EnergyShare(mode)
            : 0;
        return Stretches is [var only]
            ? Share(only)
            : Weighted(modes => (Share(modes), modes.Sum(Energy) + Energy(modes.Residue)));
    }

    private static double Energy(Signal signal) => TensorPrimitives.SumOfSquares(signal.Samples);

    private double Weighted(Func<Modes, (double Value, double Weight)> measure)
    {
        (double Value, double Weight)[] defined =
        [
            .. Stretches.Select(measure).Where(item => double.IsFinite(item.Value)),
        ];
        return defined.Sum(item => item.Value * item.Weight) / defined.Sum(item => item.Weight);
    }
}
