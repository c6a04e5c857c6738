namespace Ictus.Learning;

/// <summary>Turns scores into probabilities.</summary>
internal static class Probability
{
    public static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    public static void Softmax(Span<double> scores)
    {
        double largest = scores[TrainedClassifier.MostProbable(scores)];
        foreach (ref double score in scores)
        {
            score = Math.Exp(score - largest);
        }

        Normalise(scores);
    }

    public static void Normalise(Span<double> votes)
    {
        double total = 0;
        foreach (double vote in votes)
        {
            total += vote;
        }

        foreach (ref double vote in votes)
        {
            vote /= total;
        }
    }
}
