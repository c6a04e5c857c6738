using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>Decomposes a batch of signals.</summary>
internal static class Decomposing
{
    // The modes of this many samples are still in the cache when they are copied out.
    private const int SamplesInPart = 16_384;

    private const int LeastPartsForThread = 8;

    public static JsonObject Decompose(Call call)
    {
        var named = Decomposer.Named(call.Request.Value<string>("method"));
        Decomposer method = Cataloguing.With(named, call.Request.Members("options"));
        var batch = new SignalBatch(call, SampleLayout.RankOfChannels);
        Limits.CheckSamplesHeld(
            (method.MaxModes(batch.Length) + 1.0) * batch.Length * batch.Count,
            $"The {method.Name} of these signals",
            $"Take fewer or shorter ones at a time."
        );

        var arrays = new ModeArrays(call.Job, batch.Count, batch.Length);
        if (method.IsMultichannel)
        {
            arrays.StoreAll(DecomposeEpochs(method, batch, call.Run), call.Run);
        }
        else if (method is SiftingDecomposer || batch.Count == 1)
        {
            // Sifting is fastest on a whole batch, and the number of modes may be known only at its end.
            arrays.StoreAll(method.DecomposeAll(batch.Take(0, batch.Count), call.Run), call.Run);
        }
        else
        {
            DecomposeInParts(method, batch, arrays, call.Run);
        }

        return new JsonObject { ["names"] = Answers.List(arrays.Names) };
    }

    /// <summary>The centre frequency of each row. It is a request of its own, as it may cost more than modes.</summary>
    public static JsonObject Centres(Call call)
    {
        var batch = new SignalBatch(call, SampleLayout.RankOfChannels);
        Numbers centres = call.Job.NewArray("centre_hz", batch.Count);
        call.Run.For(batch.Count, row =>
        {
            Signal mode = batch.Take(row, 1)[0];
            centres.Row(row, 1)[0] = Modes.Of(mode, ["mode"], [mode.Samples.ToArray()]).CentreHz(0);
        });
        return [];
    }

    private static Modes[] DecomposeEpochs(Decomposer method, SignalBatch batch, RunOptions run)
    {
        var epochs = new IReadOnlyList<Modes>[batch.Epochs];
        RunOptions inner = epochs.Length == 1 ? run : run.Inner;
        run.For(epochs.Length, epoch => epochs[epoch] = method.DecomposeChannels(batch.ChannelsOf(epoch), inner));
        return [.. epochs.SelectMany(channels => channels)];
    }

    /// <summary>For a method that gives each signal the same number of modes.</summary>
    private static void DecomposeInParts(Decomposer method, SignalBatch batch, ModeArrays arrays, RunOptions run)
    {
        int size = Math.Max(1, Math.Min(SamplesInPart / batch.Length, batch.Count / run.Threads / LeastPartsForThread));
        RunOptions inner = run.Inner;
        run.For(((batch.Count - 1) / size) + 1, part =>
        {
            int first = part * size;
            Signal[] signals = batch.Take(first, Math.Min(size, batch.Count - first));
            IReadOnlyList<Modes> results = method.DecomposeAll(signals, inner);
            arrays.ReserveOnce(results[0]);
            for (int i = 0; i < results.Count; i++)
            {
                arrays.Store(first + i, results[i]);
            }
        });
    }
}
