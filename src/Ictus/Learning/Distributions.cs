namespace Ictus.Learning;

/// <summary>Tails of the χ² and t distributions. Their degrees of freedom are whole, which gives finite sums.</summary>
internal static class Distributions
{
    /// <summary>P(χ² ≥ <paramref name="value"/>), to full relative precision however small.</summary>
    public static double ChiSquaredTail(double value, int degrees)
    {
        // Q(a + 1, x) = Q(a, x) + xᵃ e⁻ˣ / Γ(a + 1), from Q(0, x) = 0 or Q(½, x) = erfc √x.
        double x = value / 2;
        double a = degrees % 2 / 2.0;
        double logGamma = a == 0 ? 0 : Math.Log(Math.Sqrt(Math.PI) / 2);
        if (x <= 0)
        {
            return 1;
        }

        double tail = a == 0 ? 0 : Erfc(Math.Sqrt(x));
        while (2 * a < degrees)
        {
            tail += Math.Exp((a * Math.Log(x)) - x - logGamma);
            a++;
            logGamma += Math.Log(a);
        }

        return Math.Min(tail, 1);
    }

    /// <summary>P(|T| ≥ |<paramref name="t"/>|), to about nine digits however small.</summary>
    public static double StudentTails(double t, int degrees)
    {
        // With θ = atan(t / √ν), the central mass is ∫ cos^(ν−1) up to θ over the same up to π/2; reduce the power by
        // two at a time.
        double angle = Math.Atan(Math.Abs(t) / Math.Sqrt(degrees));
        (double sin, double cos) = Math.SinCos(angle);
        bool odd = degrees % 2 == 1;
        double central = odd ? 2 * angle / Math.PI : 0;
        double term = odd ? 2 * sin * cos / Math.PI : sin;
        int power = odd ? 1 : 0;
        for (; power <= degrees - 2; power += 2)
        {
            central += term;
            term *= cos * cos * (power + 1) / (power + 2);
        }

        if (!(central > 0.999))
        {
            return 1 - central;
        }

        // The infinite series adds up to 1, so a small tail is the rest of it, with no cancellation.
        double tails = 0;
        for (; term > 1e-17 * tails; power += 2)
        {
            tails += term;
            term *= cos * cos * (power + 1) / (power + 2);
        }

        return tails;
    }

    /// <summary>The t beyond which, on both sides together, lies the share <paramref name="tails"/>.</summary>
    public static double StudentCritical(double tails, int degrees)
    {
        double low = 0;
        double high = 1e6;
        while (high - low > 1e-10)
        {
            double middle = (low + high) / 2;
            if (StudentTails(middle, degrees) > tails)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private static double Erfc(double x)
    {
        const int Terms = 100;
        double gaussian = Math.Exp(-x * x) / Math.Sqrt(Math.PI);
        double nested = x;
        if (x < 2)
        {
            // erf x = 2 e^(−x²) / √π · Σ 2ⁿ x²ⁿ⁺¹ / (1 · 3 ⋯ (2n + 1))
            for (int n = Terms; n > 0; n--)
            {
                nested = x + (nested * 2 * x * x / ((2 * n) + 1));
            }

            return 1 - (2 * gaussian * nested);
        }

        // Laplace's continued fraction, which loses nothing in the far tail.
        for (int n = Terms; n > 0; n--)
        {
            nested = x + (n / 2.0 / nested);
        }

        return gaussian / nested;
    }
}
