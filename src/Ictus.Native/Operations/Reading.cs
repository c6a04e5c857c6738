using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>Opens recordings, and reads parts of them.</summary>
internal static class Reading
{
    private enum DecimalMark
    {
        Comma,
        Point,
    }

    private enum FillMethod
    {
        None,
        Linear,
    }

    public static JsonObject Open(Call call)
    {
        Request request = call.Request;
        var options = new ReadOptions
        {
            RateHz = request.RateHz(),
            Variable = request.Text("variable"),
            FillLinear = request.Value<FillMethod?>("fill") == FillMethod.Linear,
            DecimalComma = request.Value<DecimalMark?>("decimal") is { } mark ? mark == DecimalMark.Comma : null,
            TextEncoding = request.Text("encoding") is { } name ? EncodingOf(name) : null,
            Preparation = request.Preparation("preparation"),
            OnDiagnostic = call.Messages.Warn,
        };
        Recording recording = EegFile.Open(request.Text("path") ?? "", options);
        call.Job.Held = recording;
        EegFile.PassWarnings(recording, call.Messages.Warn);
        return new JsonObject
        {
            ["format"] = recording.Format,
            ["duration"] = Answers.Number(recording.DurationSeconds),
            ["start"] = recording.Start?.ToString("yyyy-MM-ddTHH:mm:ss.ffffff", CultureInfo.InvariantCulture),
            ["channels"] = Answers.List(recording.Channels, Describe),
            ["gaps"] = Answers.List(recording.Gaps, gap => new JsonArray(gap.StartSeconds, gap.EndSeconds)),
            ["prepared"] = recording.Preparation.ToJsonObject(),
        };
    }

    public static JsonObject Annotations(Call call)
    {
        Recording recording = call.Request.Held<Recording>("recording", "recording");
        Diagnostic[] known = [.. recording.Diagnostics];
        JsonArray annotations = Answers.List(recording.Annotations, note => new JsonObject
        {
            ["onset"] = Answers.Number(note.OnsetSeconds),
            ["duration"] = Answers.Number(note.DurationSeconds),
            ["description"] = note.Text,
        });
        foreach (Diagnostic repair in recording.Diagnostics.Except(known))
        {
            call.Messages.Warn(repair);
        }

        return new JsonObject { ["annotations"] = annotations };
    }

    /// <summary>The chosen channels, or else the good ones with EEG. Voltages come in µV.</summary>
    public static JsonObject Samples(Call call)
    {
        call.Messages.TakesTimes = true;
        Recording recording = call.Request.Held<Recording>("recording", "recording");
        double fromSeconds = call.Request.Value<double?>("tmin") ?? 0;
        double? toSeconds = call.Request.Value<double?>("tmax");
        new Excerpt { FromSeconds = fromSeconds, ToSeconds = toSeconds }.Validate();

        int[] channels;
        if (call.Request.Items("picks") is { } picks)
        {
            call.Request.CheckPicks(recording);
            recording = PairedRecording.Of(recording, call.Request.PickedNames());
            channels = [.. picks.Select(pick => IndexOf(recording, pick))];
        }
        else
        {
            channels = new Excerpt().ChannelsOf(recording);
        }

        CheckOneRate(recording, channels);
        Signal[] signals = recording.ReadBetween(channels, fromSeconds, toSeconds);
        int length = signals.Min(signal => signal.Length);
        Numbers samples = call.Job.NewArray("samples", (long)signals.Length * length);
        foreach ((int row, Signal signal) in signals.Index())
        {
            signal.Samples.CopyTo(samples.Row(row, length));
        }

        return new JsonObject
        {
            ["channels"] = Answers.List(signals.Select(signal => signal.Label)),
            ["units"] = Answers.List(signals.Select(signal => signal.Unit == "µV" ? "uV" : "")),
            ["sfreq"] = signals[0].KnownRateHz,
        };
    }

    private static int IndexOf(Recording recording, JsonNode? pick)
    {
        if (Request.IsText(pick))
        {
            return recording.IndexOf((string)pick!);
        }

        int index = JsonValues.ToWhole(pick, "picks");
        OptionException.ThrowIfOutside("picks", index, 0, recording.Channels.Count - 1);
        return index;
    }

    private static void CheckOneRate(Recording recording, int[] indices)
    {
        OptionException.ThrowIfOutside("picks", indices.Length, 1);
        Channel[] channels = [.. indices.Select(index => recording.Channels[index])];
        Channel first = channels[0];
        if (
            Array.Find(channels, one => one.RateHz != first.RateHz || one.SampleCount != first.SampleCount) is { } other
        )
        {
            throw new InputException(
                DiagnosticCodes.ChannelsDiffer,
                recording.Name,
                $"{recording.Name}: {first.Label} has {first.SampleCount} samples and {other.Label} has "
                    + $"{other.SampleCount}, so they make no array. Choose channels of one rate with {Mention.Channel}."
            );
        }
    }

    private static JsonObject Describe(Channel channel) =>
        new()
        {
            ["name"] = channel.Label,
            ["sfreq"] = channel.RateHz,
            ["unit"] = channel.MicrovoltsPerUnit is null ? channel.Unit : "uV",
            ["eeg"] = channel is { Kind: ChannelKind.Eeg, IsBad: false },
        };

    // Python says cp932 and euc_kr where .NET says 932 and euc-kr.
    private static Encoding EncodingOf(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (
            name.StartsWith("cp", StringComparison.OrdinalIgnoreCase)
            && ushort.TryParse(name.AsSpan(2), out ushort page)
        )
        {
            name = CodePagesEncodingProvider.Instance.GetEncoding(page)?.WebName ?? name;
        }

        foreach (string spelling in (string[])[name, name.Replace('_', '-'), AbsentMethods.KeyOf(name)])
        {
            try
            {
                return Encoding.GetEncoding(spelling);
            }
            catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
            {
                // The next spelling may be known.
            }
        }

        throw JsonValues.WrongType(name, "encoding", "a name such as utf-8, gbk, shift_jis or cp1251");
    }
}
