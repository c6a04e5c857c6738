namespace Ictus.Formats;

/// <summary>One array of a MATLAB or NumPy file. Structs and cells are flattened into theirs.</summary>
/// <param name="Name">As it would be typed in MATLAB, such as <c>EEG.chanlocs(2).labels</c> or <c>trial{1}</c>.</param>
internal abstract record Variable(string Name)
{
    /// <summary>The struct that it is a field of, with the dot; empty at the top.</summary>
    public string Scope => Name[..(Name.LastIndexOf('.') + 1)];

    /// <summary>
    /// The letters of its own field's name in lower case, so that <c>hdr.Sample_Rate</c> is <c>samplerate</c>.
    /// </summary>
    public string Key => KeyOf(Name);

    /// <summary>The <see cref="Key"/> of a variable with this name.</summary>
    public static string KeyOf(string name)
    {
        string field = name[(name.LastIndexOf('.') + 1)..].Split('(', '{')[0];
        return string.Concat(field.Where(c => c != '_' && c != ' ')).ToLowerInvariant();
    }

    /// <summary>
    /// Whether a struct's field is the bookkeeping of EEGLAB or FieldTrip, which may have a million parts and no
    /// signal. Of EEGLAB's events, only what makes an annotation is kept.
    /// </summary>
    public static bool IsBookkeeping(string structName, string field) =>
        structName[(structName.LastIndexOf('.') + 1)..] switch
        {
            "event" => field is not ("type" or "latency" or "duration" or "epoch" or "data"),
            "epoch" => field.StartsWith("event", StringComparison.Ordinal),
            "urevent" or "urchanlocs" => true,
            _ => field is "urevent" or "epoch" or "urchanlocs" or "cfg",
        };

    /// <summary>Real numbers, which are read only when they are asked for.</summary>
    /// <param name="Name">Its full name.</param>
    /// <param name="Shape">As MATLAB or NumPy shows it.</param>
    /// <param name="IsColumnMajor">Whether the first axis is the one that is stored without a stride.</param>
    /// <param name="Read">Gives the values as they are stored.</param>
    internal sealed record Numbers(string Name, long[] Shape, bool IsColumnMajor, Func<double[]> Read) : Variable(Name)
    {
        /// <summary>
        /// Finds the numbers in the file, or unpacks them to one that is closed with it. Null if they cannot be
        /// streamed.
        /// </summary>
        public Func<StoredNumbers>? Locate { get; init; }

        public double Count => CountOf(Shape);

        /// <summary>The lengths of the axes that have more than one place.</summary>
        public long[] Axes => Array.FindAll(Shape, length => length > 1);

        public long LongestAxis => Shape.Append(1).Max();

        /// <summary>As a double, so that no claim in a header can overflow it.</summary>
        public static double CountOf(long[] shape) =>
            shape.Contains(0) ? 0 : shape.Aggregate(1.0, (count, length) => count * length);

        public override string ToString() => $"{Name} ({string.Join(" × ", Shape.DefaultIfEmpty(1))})";
    }

    /// <summary>One string, or one for each row.</summary>
    internal sealed record Texts(string Name, IReadOnlyList<string> Values) : Variable(Name);

    /// <summary>Something that cannot be a signal.</summary>
    /// <param name="Name">Its full name.</param>
    /// <param name="Reason">What it is and what to do, to follow its name in a sentence.</param>
    internal sealed record Unusable(string Name, string Reason) : Variable(Name)
    {
        /// <summary>True and false as 1 and 0, which may still be the classes of epochs.</summary>
        public Numbers? Flags { get; private init; }

        public static Unusable Complex(string name) => new(name, "holds complex numbers. Save their real part.");

        public static Unusable Logical(Numbers flags) =>
            new(flags.Name, "holds true and false, not samples.") { Flags = flags };

        public static Unusable Object(string name) =>
            new(
                name,
                "is a table, a sparse matrix or another object that only MATLAB reads. Save it as a plain array."
            );
    }
}
