namespace Ictus.Learning;

/// <summary>Finds the decision f(x) = Σ βᵢ K(xᵢ, x) + b between two classes.</summary>
internal interface IPairSolver
{
    /// <summary>β and b from all rows.</summary>
    (double[] Coefficients, double Bias) Solve();

    /// <summary>The decisions on <paramref name="heldOut"/> of a machine trained on the other rows.</summary>
    double[] DecideWithout(int[] heldOut);
}
