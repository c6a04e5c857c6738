namespace Ictus.Detection;

/// <summary>A short labelled piece of EEG for a network to train on.</summary>
/// <param name="Traces">In µV at the working rate, a whole number of hops long, with no NaN.</param>
/// <param name="Labels">One for each hop.</param>
/// <param name="ReadableChannels">For each hop, the traces that could be read around it.</param>
internal sealed record LabelledExcerpt(double[][] Traces, StepLabel[] Labels, int[][] ReadableChannels)
{
    /// <summary>Makes an excerpt of traces in which NaN marks what could not be read, as a search treats it.</summary>
    public static LabelledExcerpt Of(double[][] traces, StepLabel[] labels, InputSettings input)
    {
        int[] all = [.. Enumerable.Range(0, traces.Length)];
        int[][] readable = [.. labels.Select(_ => all)];
        int reach = input.WindowSamples / input.HopSamples / 2;
        foreach ((int channel, double[] trace) in traces.Index())
        {
            int lastBadHop = -1;
            for (int i = 0; i < trace.Length; i++)
            {
                if (!double.IsNaN(trace[i]))
                {
                    continue;
                }

                trace[i] = i > 0 ? trace[i - 1] : 0;
                if (i / input.HopSamples != lastBadHop)
                {
                    lastBadHop = i / input.HopSamples;
                    LeaveOut(readable, channel, lastBadHop - reach, lastBadHop + reach);
                }
            }
        }

        return new LabelledExcerpt(traces, labels, readable);
    }

    private static void LeaveOut(int[][] readable, int channel, int firstStep, int lastStep)
    {
        for (int step = Math.Max(0, firstStep); step <= Math.Min(readable.Length - 1, lastStep); step++)
        {
            readable[step] = Array.FindAll(readable[step], other => other != channel);
        }
    }
}
