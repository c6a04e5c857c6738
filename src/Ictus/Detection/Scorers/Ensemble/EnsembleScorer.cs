using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>The weighted mean of the log odds of several scorers. The first gives the channels' parts.</summary>
internal sealed class EnsembleScorer(Scorer[] members, EnsembleRecipe recipe) : Scorer
{
    public override IScoreStream Start(int channels) =>
        new Stream([.. members.Select(member => member.Start(channels))], recipe, channels);

    public override JsonObject ToJson() =>
        new() { ["scorers"] = new JsonArray([.. members.Select(member => (JsonNode)member.ToJson())]) };

    private sealed class Stream(IScoreStream[] streams, EnsembleRecipe recipe, int channels) : IScoreStream
    {
        private readonly ScoreQueue[] queues = [.. streams.Select(_ => new ScoreQueue(channels))];

        public IReadOnlyList<IWindowSink> Channels { get; } =
        [
            .. Enumerable
                .Range(0, channels)
                .Select(i => new SharedSink([.. streams.Select(stream => stream.Channels[i])])),
        ];

        public void Score(ScoreQueue scores, bool hasEnded)
        {
            for (int i = 0; i < streams.Length; i++)
            {
                streams[i].Score(queues[i], hasEnded);
            }

            for (int steps = queues.Min(queue => queue.Count); steps > 0; steps--)
            {
                double logOdds = 0;
                for (int i = 0; i < queues.Length; i++)
                {
                    logOdds += recipe.Shares[i] * Math.Clamp(queues[i].LogOdds, recipe.Floor, recipe.Ceiling);
                }

                scores.Add(logOdds, queues[0].ChannelParts);
                Array.ForEach(queues, queue => queue.RemoveOldest());
            }
        }
    }

    private sealed class SharedSink(IWindowSink[] sinks) : IWindowSink
    {
        public void Add(ReadOnlySpan<double> window, bool isReadable)
        {
            foreach (IWindowSink sink in sinks)
            {
                sink.Add(window, isReadable);
            }
        }

        public void EndBlock() => Array.ForEach(sinks, sink => sink.EndBlock());

        public void HandOver() => Array.ForEach(sinks, sink => sink.HandOver());

        public void EndStretch() => Array.ForEach(sinks, sink => sink.EndStretch());
    }
}
