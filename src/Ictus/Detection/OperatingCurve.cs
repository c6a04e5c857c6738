using System.Text.Json.Nodes;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Sensitivity against false alarms a day, measured on people who were left out of training.</summary>
public sealed class OperatingCurve
{
    // Thresholds are evenly spaced in log odds.
    private const double LowestLogOdds = -5;
    private const double HighestLogOdds = 9;
    private const double LogOddsStep = 0.1;

    private OperatingCurve(IReadOnlyList<OperatingPoint> points, double backgroundHours)
    {
        Points = points;
        BackgroundHours = backgroundHours;
    }

    /// <summary>From the lowest threshold to the highest.</summary>
    public IReadOnlyList<OperatingPoint> Points { get; }

    /// <summary>The searched background that the rates rest on. One alarm in it is the least rate above 0.</summary>
    public double BackgroundHours { get; }

    /// <summary>For the curve of a model, the rate in each source at the model's own threshold.</summary>
    public IReadOnlyList<SourceAlarms> Sources { get; private init; } = [];

    /// <summary>The lowest threshold from which on there were at most this many false alarms a day.</summary>
    /// <exception cref="OptionException">The rate is negative.</exception>
    public OperatingPoint ForFalseAlarms(double perDay)
    {
        OptionException.ThrowIfOutside("false-alarms", perDay, 0);

        // At a very low threshold alarms merge, and their number falls again, so the search starts from the top.
        int place = Points.Count - 1;
        while (place > 0 && Points[place - 1].FalseAlarmsPerDay <= perDay)
        {
            place--;
        }

        return Points[place];
    }

    /// <summary>The point with the highest threshold that is not above this one; null below the whole curve.</summary>
    public OperatingPoint? AtThreshold(double threshold) =>
        threshold < Points[0].Threshold ? null : Points.Last(point => point.Threshold <= threshold);

    /// <summary>The curve of some recordings; null if they hold no seizure or no background.</summary>
    internal static OperatingCurve? Of(IReadOnlyList<ScoredRecording> recordings, RunOptions run)
    {
        double hours = recordings.Sum(one => one.BackgroundSeconds) / 3600;
        if (hours == 0 || recordings.All(one => one.Seizures.Length == 0))
        {
            return null;
        }

        var points = new OperatingPoint[(int)Math.Round((HighestLogOdds - LowestLogOdds) / LogOddsStep) + 1];
        (run with { Progress = null }).For(points.Length, i =>
        {
            double threshold = Math.Round(1 / (1 + Math.Exp(-(LowestLogOdds + (i * LogOddsStep)))), 5);
            points[i] = PointAt(threshold, recordings, hours);
        });
        return new OperatingCurve(points.AsReadOnly(), Math.Round(hours, 4));
    }

    /// <summary>The same curve with its <see cref="Sources"/>.</summary>
    internal OperatingCurve WithSources(IEnumerable<ScoredRecording> recordings, double threshold)
    {
        IEnumerable<SourceAlarms> sources =
            from source in recordings.GroupBy(one => one.Source.Source).OrderBy(one => one.Key, StringComparer.Ordinal)
            let hours = source.Sum(one => one.BackgroundSeconds) / 3600
            where hours > 0
            let alarms = source.Sum(one => one.CountFalseAlarms(one.EventsAt(threshold)))
            select new SourceAlarms(source.Key, Math.Round(hours, 4), Math.Round(alarms * 24 / hours, 3));
        return new OperatingCurve(Points, BackgroundHours) { Sources = [.. sources] };
    }

    internal static OperatingCurve FromJson(JsonNode? json)
    {
        var stored = new StoredNumbers(
            json,
            "curve",
            "backgroundHours",
            "sources",
            "threshold",
            "sensitivity",
            "falseAlarmsPerDay"
        );
        double[] thresholds = stored.Numbers("threshold", least: 0);
        if (thresholds.Length == 0 || thresholds[^1] > 1 || !thresholds.SequenceEqual(thresholds.Order()))
        {
            throw stored.Damaged("threshold", "a rising list of numbers from 0 to 1");
        }

        double[] sensitivities = stored.Numbers("sensitivity", thresholds.Length, least: 0);
        double[] rates = stored.Numbers("falseAlarmsPerDay", thresholds.Length, least: 0);
        return new OperatingCurve(
            [.. thresholds.Select((threshold, i) => new OperatingPoint(threshold, sensitivities[i], rates[i]))],
            stored.Number("backgroundHours", least: 0)
        )
        {
            Sources = [.. stored.Items("sources").Select(SourceFromJson)],
        };
    }

    internal JsonObject ToJson() =>
        new()
        {
            ["backgroundHours"] = BackgroundHours,
            ["sources"] = new JsonArray([.. Sources.Select(SourceToJson)]),
            ["threshold"] = StoredNumbers.List(Points.Select(point => point.Threshold)),
            ["sensitivity"] = StoredNumbers.List(Points.Select(point => point.Sensitivity)),
            ["falseAlarmsPerDay"] = StoredNumbers.List(Points.Select(point => point.FalseAlarmsPerDay)),
        };

    private static SourceAlarms SourceFromJson(JsonNode? json)
    {
        var stored = new StoredNumbers(json, "source", "source", "backgroundHours", "falseAlarmsPerDay");
        return new SourceAlarms(
            JsonValues.To<string>(stored["source"], "source"),
            stored.Number("backgroundHours", least: 0),
            stored.Number("falseAlarmsPerDay", least: 0)
        );
    }

    private static JsonNode SourceToJson(SourceAlarms source) =>
        new JsonObject
        {
            ["source"] = source.Source,
            ["backgroundHours"] = source.BackgroundHours,
            ["falseAlarmsPerDay"] = source.FalseAlarmsPerDay,
        };

    private static OperatingPoint PointAt(double threshold, IReadOnlyList<ScoredRecording> recordings, double hours)
    {
        int falseAlarms = 0;
        var sensitivities = new List<double>();
        foreach (IGrouping<string, ScoredRecording> person in recordings.GroupBy(one => one.Source.Patient))
        {
            int found = 0;
            foreach (ScoredRecording recording in person)
            {
                Interval[] events = recording.EventsAt(threshold);
                found += recording.CountFound(events);
                falseAlarms += recording.CountFalseAlarms(events);
            }

            int seizures = person.Sum(one => one.Seizures.Length);
            if (seizures > 0)
            {
                sensitivities.Add((double)found / seizures);
            }
        }

        return new OperatingPoint(
            threshold,
            Math.Round(sensitivities.Average(), 4),
            Math.Round(falseAlarms * 24 / hours, 3)
        );
    }
}
