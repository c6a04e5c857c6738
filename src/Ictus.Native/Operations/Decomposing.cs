using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>Decomposes a batch of signals.</summary>
internal static class Decomposing
{
    // With fewer, handing a part to a thread takes a share of the time of a wavelet transform.
    private const int LeastSamplesInPart = 4096;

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
        else if (method is SiftingDecomposer { ModeCount: null } || batch.Count == 1)
        {
            // The number of modes may be known only at the end.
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

    /// <summary>
    /// Shares the signals out as <see cref="Decomposer.DecomposeAll"/> does, but keeps no modes once they are copied.
    /// The method must give each signal the same number.
    /// </summary>
    private static void DecomposeInParts(Decomposer method, SignalBatch batch, ModeArrays arrays, RunOptions run)
    {
        RunOptions inner = run.Inner;
        int size = Math.Max(method.BatchSize(batch.Length), LeastSamplesInPart / batch.Length);
        run.ForBatches(batch.Count, size, part =>
        {
            Modes[] results = method.DecomposeBatch(batch.Take(part.First, part.Count), inner);
            arrays.ReserveOnce(results[0]);
            for (int i = 0; i < results.Length; i++)
            {
                arrays.Store(part.First + i, results[i]);
            }
        });
    }
}
