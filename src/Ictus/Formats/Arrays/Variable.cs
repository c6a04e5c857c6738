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
    public string Key =>
        string.Concat(Name[Scope.Length..].Split('(', '{')[0].Where(c => c != '_' && c != ' ')).ToLowerInvariant();

    /// <summary>
    /// Whether a struct's field is the bookkeeping of EEGLAB or FieldTrip, which may have a million parts and no
    /// signal.
    /// </summary>
    public static bool IsBookkeeping(string field) => field is "event" or "urevent" or "epoch" or "urchanlocs" or "cfg";

    /// <summary>Real numbers, which are read only when they are asked for.</summary>
    /// <param name="Name">Its full name.</param>
    /// <param name="Shape">As MATLAB or NumPy shows it.</param>
    /// <param name="IsColumnMajor">Whether the first axis is the one that is stored without a stride.</param>
    /// <param name="Read">Gives the values as they are stored.</param>
    internal sealed record Numbers(string Name, long[] Shape, bool IsColumnMajor, Func<double[]> Read) : Variable(Name)
    {
        public double Count => CountOf(Shape);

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
        public static Unusable Complex(string name) => new(name, "holds complex numbers. Save their real part.");

        public static Unusable Logical(string name) => new(name, "holds true and false, not samples.");

        public static Unusable Object(string name) =>
            new(
                name,
                "is a table, a sparse matrix or another object that only MATLAB reads. Save it as a plain array."
            );
    }
}
