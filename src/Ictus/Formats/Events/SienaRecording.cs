using System.Globalization;
using System.Text.RegularExpressions;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What a <see cref="SienaList"/> says of one recording, in times of day.</summary>
/// <param name="file">The recording's name, with its typing errors corrected.</param>
/// <param name="name">The line that names it.</param>
internal sealed partial class SienaRecording(string file, SummaryField name)
{
    private const int SecondsPerHour = 3600;
    private const int SecondsPerDay = 86_400;

    // Many listed ends are 20 s before the end of the file.
    private const int EndToleranceSeconds = 60;

    // An end is corrected only if that gives a seizure of at most this length.
    private const int MaxRepairedSeconds = 1800;

    private readonly List<SummaryField> fields = [];

    public string File => file;

    public void Add(SummaryField field) => fields.Add(field);

    /// <summary>The seizures in seconds from the first sample.</summary>
    /// <param name="options">Where warnings go.</param>
    /// <param name="recording">The recording, if it is at hand. Its header settles errors of the list.</param>
    public SeizureList ToSeizureList(ReadOptions options, Recording? recording)
    {
        if (!RecordingFiles.Stem(name.Value).Equals(RecordingFiles.Stem(file), StringComparison.OrdinalIgnoreCase))
        {
            name.WarnOfRepair(options, $"the file \"{name.Value}\" was taken for {file}.");
        }

        SummaryField[] onsets = WithKey("SEIZURESTARTTIME", "STARTTIME");
        SummaryField[] ends = WithKey("SEIZUREENDTIME", "ENDTIME");
        if (onsets.Length != ends.Length || onsets.Length == 0)
        {
            throw name.Error(
                $"{onsets.Length} start and {ends.Length} end times of seizures follow for {file}. Correct the entry."
            );
        }

        int[] onsetClocks = [.. onsets.Select(field => ReadClock(field, options))];
        int? endClock = ReadClocks(SienaList.RegistrationEndKey, options).Cast<int?>().FirstOrDefault();
        int startClock = ChooseStart(onsetClocks, endClock, recording, options);
        double? durationSeconds = recording?.DurationSeconds ?? Elapsed(startClock, endClock);
        var seizures = new List<Seizure>();
        for (int i = 0; i < onsets.Length; i++)
        {
            int onsetSeconds = Elapsed(startClock, onsetClocks[i]);
            if (onsetSeconds > durationSeconds)
            {
                throw onsets[i].Error($"the seizure starts outside the time of {file}. Correct the entry.");
            }

            int seconds = ReadDuration(onsetClocks[i], ends[i], durationSeconds - onsetSeconds, options);
            seizures.Add(new Seizure(onsetSeconds, seconds));
        }

        return new SeizureList([.. seizures.OrderBy(seizure => seizure.OnsetSeconds)], durationSeconds);
    }

    // A later time that the clock shows as earlier is on the next day.
    private static int Elapsed(int fromClock, int toClock) => (toClock - fromClock + SecondsPerDay) % SecondsPerDay;

    private static int? Elapsed(int fromClock, int? toClock) => toClock is { } to ? Elapsed(fromClock, to) : null;

    private static string Show(int clock) =>
        TimeSpan.FromSeconds(clock).ToString(@"hh\.mm\.ss", CultureInfo.InvariantCulture);

    private static int ReadDuration(int onsetClock, SummaryField end, double? secondsLeft, ReadOptions options)
    {
        int seconds = Elapsed(onsetClock, ReadClock(end, options));
        double mostSeconds = secondsLeft + EndToleranceSeconds ?? SecondsPerDay / 2;
        if (seconds <= mostSeconds)
        {
            return seconds;
        }

        int withOtherHour = seconds % SecondsPerHour;
        if (withOtherHour > Math.Min(mostSeconds, MaxRepairedSeconds))
        {
            throw end.Error($"the seizure ends before it starts, or after its recording. Correct the entry.");
        }

        end.WarnOfRepair(
            options,
            $"the end \"{end.Value}\" is outside the recording, and was taken for {Show(onsetClock + withOtherHour)}."
        );
        return withOtherHour;
    }

    private static int ReadClock(SummaryField field, ReadOptions options)
    {
        IList<Match> times = ClockTime().Matches(field.Value);
        if (times.Count == 0 || ClockTime().Replace(field.Value, "").Any(char.IsDigit))
        {
            throw field.Error($"\"{field.Value}\" is not a time of day such as 19.58.36. Correct the entry.");
        }

        // One line gives both the clinical and the electric onset. EEG shows the second.
        Match time = times.FirstOrDefault(IsElectric, times[0]);
        int Part(string part) =>
            int.Parse(time.Groups[part].Value.Replace(" ", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
        int clock = ((Part("h") * SecondsPerHour) + (Part("m") * 60) + Part("s")) % SecondsPerDay;
        if (times.Count > 1)
        {
            field.WarnOfRepair(options, $"of the times in \"{field.Value}\", {Show(clock)} was taken.");
        }

        return clock;
    }

    private static bool IsElectric(Match time) =>
        time.Groups["remark"].Value.Contains("electr", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        @"(?<!\d)(?<h>[01] ?[0-9]|2 ?[0-4]|[0-9]) ?[.:,] ?(?<m>[0-5][0-9]) ?[.:,] ?(?<s>[0-5][0-9])(?!\d)(?<remark>\D*)"
    )]
    private static partial Regex ClockTime();

    private SummaryField[] WithKey(params string[] keys) => [.. fields.Where(field => keys.Contains(field.Key))];

    private IEnumerable<int> ReadClocks(string key, ReadOptions options) =>
        WithKey(key).Select(field => ReadClock(field, options));

    // Where the list and the header disagree, the right start is the one that fits the seizures and the listed end.
    private int ChooseStart(int[] onsetClocks, int? endClock, Recording? recording, ReadOptions options)
    {
        List<int> starts = [.. ReadClocks(SienaList.RegistrationStartKey, options)];
        if (recording?.StartTime is { } inHeader)
        {
            starts.Add((int)inHeader.ToTimeSpan().TotalSeconds);
        }

        if (starts.Count == 0)
        {
            throw name.Error($"no \"Registration start time:\" follows for {file}. Add one.");
        }

        double seconds = recording?.DurationSeconds ?? SecondsPerDay;
        bool HoldsSeizures(int start) => onsetClocks.All(onset => Elapsed(start, onset) <= seconds);
        bool FitsEnd(int start) =>
            Elapsed(start, endClock) is { } listed && Math.Abs(listed - seconds) <= EndToleranceSeconds;

        int chosen = starts.OrderByDescending(HoldsSeizures).ThenByDescending(FitsEnd).First();
        if (starts.Exists(start => start != chosen))
        {
            string all = string.Join(" and at ", starts.Distinct().Select(Show));
            string sources = recording is null ? "the list" : "the list and its own header";
            name.WarnOfRepair(options, $"by {sources}, {file} starts at {all}. {Show(chosen)} was taken.");
        }

        return chosen;
    }
}
