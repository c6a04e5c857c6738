using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What the other variables of a MATLAB or NumPy file say of its signal: names, units and axes.</summary>
internal sealed class NearbyVariables(IReadOnlyList<Variable> variables, Variable.Numbers signal)
{
    private const int ShortestOtherSignal = 512;

    private static readonly string[] LabelKeys =
    [
        "labels",
        "label",
        "channels",
        "channel",
        "chans",
        "chnames",
        "channames",
        "channelnames",
        "chlabels",
        "chanlabels",
        "channellabels",
        "electrodes",
        "names",
        "clab",
    ];

    private static readonly string[] ChannelCountKeys = ["nbchan", "nchan", "nchans", "nchannels", "numchannels"];

    /// <summary>First the signal's own struct and what lies in it, then each struct around that.</summary>
    public Variable[][] Groups { get; } = Group(variables, signal);

    /// <summary>The lists of texts that are named as those of channels are.</summary>
    public static IEnumerable<string[]> NameLists(IEnumerable<Variable> variables) =>
        TextLists(variables).Where(list => LabelKeys.Contains(list.Key)).Select(list => list.Values);

    /// <summary>
    /// The lists of texts, each with its <see cref="Variable.Key"/>. The elements of a cell or of an array of structs,
    /// such as <c>chanlocs(1).labels</c> and <c>chanlocs(2).labels</c>, form one list.
    /// </summary>
    public static IEnumerable<(string Key, string[] Values)> TextLists(IEnumerable<Variable> variables) =>
        variables
            .OfType<Variable.Texts>()
            .GroupBy(text => (Struct: text.Scope.Split('(')[0], text.Key))
            .Select(list => (list.Key.Key, list.SelectMany(text => text.Values).Select(text => text.Trim()).ToArray()));

    /// <summary>The nearest list of names that has one for each channel, or else ch1, ch2 and so on.</summary>
    public string[] Labels(int channels) =>
        Groups.SelectMany(NameLists).FirstOrDefault(names => names.Length == channels)
        ?? [.. Enumerable.Range(1, channels).Select(number => Invariant($"ch{number}"))];

    /// <summary>
    /// The unit of each channel; empty if none is stated. A text states units if it is a voltage, whatever its name.
    /// </summary>
    public string[] Units(int channels)
    {
        static bool IsVoltage(string text) => new Channel("", null, text, 0).MicrovoltsPerUnit is not null;

        // A lone V may as well be the name of a channel, an initial or a version.
        static bool StatesUnits(string key, string[] texts) =>
            !LabelKeys.Contains(key)
            && texts.Any(text =>
                IsVoltage(text) && (text.Length > 1 || key.Contains("unit", StringComparison.Ordinal))
            );

        string[] units = Groups
            .SelectMany(TextLists)
            .Where(list => list.Values.Length == 1 || list.Values.Length == channels)
            .Where(list => StatesUnits(list.Key, list.Values))
            .Select(list => list.Values)
            .FirstOrDefault([""]);
        return units.Length == channels ? units : [.. Enumerable.Repeat(units[0], channels)];
    }

    /// <summary>Whether a list of names or a count says that there are so many channels.</summary>
    public bool NamesChannels(long count)
    {
        // A list in which most names repeat has the class of each sample or epoch.
        bool hasNames = Groups
            .SelectMany(NameLists)
            .Any(names => names.Length == count && 4L * names.Distinct().Count() > 3 * count);
        return hasNames
            || Numbers.Any(array =>
                ChannelCountKeys.Contains(array.Key) && array.Count == 1 && array.Read()[0] == count
            );
    }

    public bool HasTimeAxis(long length) => Numbers.Any(array => ArrayRate.IsTimeAxis(array) && array.Count == length);

    private IEnumerable<Variable.Numbers> Numbers => Groups.SelectMany(group => group).OfType<Variable.Numbers>();

    private static Variable[][] Group(IReadOnlyList<Variable> variables, Variable.Numbers array)
    {
        string[] scopes = Enumerable
            .Range(0, array.Scope.Length + 1)
            .Reverse()
            .Where(end => end == 0 || array.Name[end - 1] == '.')
            .Select(end => array.Name[..end])
            .ToArray();

        // The rate in a struct that has a signal of its own says nothing about this one.
        bool IsSignal(Variable.Numbers other) =>
            other.Key == array.Key || other.LongestAxis >= Math.Min(ShortestOtherSignal, array.LongestAxis);
        HashSet<string> otherSignalScopes =
        [
            .. variables.OfType<Variable.Numbers>().Where(IsSignal).Select(other => other.Scope).Except(scopes),
        ];
        bool IsWithin(Variable other, string scope) =>
            other.Name.StartsWith(scope, StringComparison.Ordinal)
            && other.Scope != scope
            && !otherSignalScopes.Contains(other.Scope)
            && !otherSignalScopes.Contains(other.Name[..(other.Name.IndexOf('.', scope.Length) + 1)]);

        Variable[] others = [.. variables.Where(other => !ReferenceEquals(other, array))];
        var groups = new List<Variable[]>();
        foreach (string scope in scopes)
        {
            groups.Add(Array.FindAll(others, other => other.Scope == scope));
            groups.Add(Array.FindAll(others, other => IsWithin(other, scope)));
        }

        return [.. groups];
    }
}
