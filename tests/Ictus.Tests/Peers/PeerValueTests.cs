using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Dsp;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Signals;
using Ictus.Tests.Learning;

namespace Ictus.Tests.Peers;

/// <summary>Compares with what other programs computed on generated signals; see tests/reference.</summary>
public class PeerValueTests
{
    private static readonly Signal Eeg = new(Values("signal")["samples"].Numbers(), (double)Values("signal")["rateHz"]);
    private static readonly Signal ShortEeg = Eeg.Slice(0, 301);
    private static readonly Range Middle = 400..600;

    public static TheoryData<string> FeatureNames => KeysOf(Values("features")["features"]);

    public static TheoryData<string> VotingClassifiers => KeysOf(Values("classifiers")["probabilities"]);

    public static TheoryData<string> KernelMachines => KeysOf(Values("classifiers")["decisions"]);

    [Fact]
    public void The_first_emd_mode_matches_pyemd_away_from_the_ends()
    {
        Modes modes = new Emd { ModeCount = 1, Sifts = 10 }.Decompose(Eeg);
        AssertMatches(Values("emd")["mode"], modes[0].Samples[Middle]);
    }

    [Fact]
    public void Vmd_matches_vmdpy()
    {
        var vmd = new Vmd
        {
            ModeCount = 3,
            Iterations = 498,
            Tolerance = 0,
        };
        Modes modes = vmd.Decompose(Eeg.Slice(0, 300));
        Assert.All(modes, (mode, k) => AssertMatches(Values("vmd")["modes"][k], mode.Samples));
        AssertMatches(Values("vmd")["centresHz"], [modes.CentreHz(0), modes.CentreHz(1), modes.CentreHz(2)]);
    }

    [Fact]
    public void Ewt_matches_ewtpy_away_from_the_ends()
    {
        Modes bands = new Ewt().Decompose(Eeg);
        Assert.Equal(5, bands.Count);
        Assert.All(bands, (band, k) => AssertMatches(Values("ewt")["bands"][k], band.Samples[Middle]));
    }

    [Theory]
    [InlineData("haar")]
    [InlineData("db4")]
    [InlineData("sym5")]
    [InlineData("coif2")]
    public void Dwt_matches_pywavelets(string wavelet)
    {
        JsonNode coarsestFirst = Values("dwt")[wavelet];
        WaveletCoefficients coefficients = new Dwt { Wavelet = wavelet }.Coefficients(ShortEeg);
        AssertMatches(coarsestFirst[0], coefficients.Approximation);
        Assert.All([1, 2, 3, 4], level => AssertMatches(coarsestFirst[5 - level], coefficients.Detail(level)));
    }

    [Fact]
    public void Iceemdan_matches_pyemd_on_the_same_noise()
    {
        // PyEMD scales each noise so that its first mode has a deviation of 1.
        static double[] Noise(JsonNode stored, int sign)
        {
            var noise = new Signal(stored.Numbers(), null);
            Signal first = new Emd { ModeCount = 1, Sifts = 6 }.Decompose(noise)[0];
            return [.. stored.Numbers().Select(sample => sign * sample / VectorOps.Deviation(first.Samples))];
        }

        double[][] noises =
        [
            .. Values("iceemdan")["noise"].AsArray().SelectMany(w => new[] { Noise(w, 1), Noise(w, -1) }),
        ];
        Modes modes = new Iceemdan
        {
            ModeCount = 3,
            Sifts = 6,
            Trials = 4,
            GivenNoise = noises,
        }.Decompose(ShortEeg);
        Assert.All([0, 1, 2], k => AssertMatches(Values("iceemdan")["modes"][k], modes[k].Samples));
    }

    [Theory]
    [InlineData("tqwt")]
    [InlineData("tqwt:q=3:redundancy=2:levels=4")]
    public void Tqwt_matches_tqwt_tools(string method)
    {
        Modes modes = Decomposer.Named(method).Decompose(Eeg.Slice(0, 300));
        Signal[] parts = [.. modes, modes.Residue];
        Assert.Equal(Values("tqwt")[method].AsArray().Count, parts.Length);
        Assert.All(parts, (part, k) => AssertMatches(Values("tqwt")[method][k], part.Samples));
    }

    [Theory]
    [InlineData("wpd")]
    [InlineData("wpd:wavelet=coif2:levels=2")]
    public void Wpd_matches_pywavelets(string method)
    {
        Modes packets = Decomposer.Named(method).Decompose(Eeg.Slice(0, 151));
        Assert.Equal(Values("wpd")[method].AsArray().Count, packets.Count);
        Assert.All(packets, (packet, k) => AssertMatches(Values("wpd")[method][k], packet.Samples));
    }

    [Fact]
    public void Mvmd_matches_its_peer()
    {
        IReadOnlyList<Modes> channels = new Mvmd { ModeCount = 3, Tolerance = 0 }.DecomposeChannels(Channels(3));
        Assert.All(channels, (modes, c) =>
        {
            AssertMatches(Values("mvmd")["modes"][c], [.. modes.SelectMany(mode => mode.Samples.ToArray())]);
            AssertMatches(Values("mvmd")["centresHz"], [modes.CentreHz(0), modes.CentreHz(1), modes.CentreHz(2)]);
        });
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void Memd_matches_memd_python_up_to_the_ends(int count) =>
        Assert.All(new Memd { ModeCount = 3 }.DecomposeChannels(Channels(count)), (modes, c) =>
            AssertMatches(Values("memd")[$"{count}"][c], [.. modes.SelectMany(mode => mode.Samples.ToArray())])
        );

    [Theory]
    [InlineData("sosfilt", false)]
    [InlineData("sosfiltfilt", true)]
    public void Butterworth_filters_match_scipy(string function, bool zeroPhase)
    {
        JsonNode expected = Values("filters");
        AssertMatches(expected[$"lowpass {function}"], ShortEeg.LowPass(30, 4, zeroPhase).Samples);
        AssertMatches(expected[$"highpass {function}"], ShortEeg.HighPass(5, 4, zeroPhase).Samples);
        AssertMatches(expected[$"bandpass {function}"], ShortEeg.BandPass(8, 13, 4, zeroPhase).Samples);
    }

    [Fact]
    public void The_hilbert_transform_matches_scipy() =>
        AssertMatches(Values("filters")["hilbert"], ShortEeg.HilbertTransform().Samples);

    [Fact]
    public void The_welch_spectrum_matches_scipy() => AssertMatches(Values("filters")["welch"], Eeg.Welch().Density);

    [Theory]
    [MemberData(nameof(FeatureNames))]
    public void A_feature_matches_its_peer(string name)
    {
        JsonNode expected = Values("features")["features"][name];
        Close.Relative((double)expected, Feature.Named(name).Compute(Eeg), ToleranceOf(expected), name);
    }

    [Theory]
    [MemberData(nameof(VotingClassifiers))]
    public void Probabilities_match_scikit_learn(string name)
    {
        double[][] probabilities = Train(name).Probabilities(Rows("test"));
        AssertMatches(Values("classifiers")["probabilities"][name], [.. probabilities.Select(row => row[1])]);
    }

    [Theory]
    [MemberData(nameof(KernelMachines))]
    public void Svm_decisions_match_scikit_learn(string name)
    {
        JsonNode expected = Values("classifiers");
        TrainedClassifier model = Train(name);
        LabelledMatrix test = Rows("test");
        double[] decisions = [.. Enumerable.Range(0, test.RowCount).Select(i => model.Decision(test.Row(i).ToArray()))];
        Close.OfLargest(expected["decisions"][name].Numbers(), decisions, (double)expected["decisionTolerance"]);
    }

    [Theory]
    [MemberData(nameof(KernelMachines))]
    public void The_roc_area_of_the_same_scores_matches_scikit_learn(string name)
    {
        JsonNode expected = Values("classifiers");
        IEnumerable<double> positive = expected["decisions"][name].Numbers().Select(d => 1 / (1 + Math.Exp(-d)));
        double[][] probabilities = [.. positive.Select(p => new[] { 1 - p, p })];
        Metrics metrics = Metrics.Of(Rows("test").Labels.ToArray(), probabilities, 2);
        Assert.Equal((double)expected["rocAreas"][name], metrics.Auc, 1e-12);
    }

    private static JsonNode Values(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Shared.Checkout, "tests", "reference", "values", $"{name}.json")));

    private static Signal[] Channels(int count) => [.. Enumerable.Range(0, count).Select(c => Eeg.Slice(201 * c, 201))];

    private static TheoryData<string> KeysOf(JsonNode node) => [.. node.AsObject().Select(pair => pair.Key)];

    private static double ToleranceOf(JsonNode node) => (double)node.Root["tolerance"];

    private static void AssertMatches(JsonNode expected, ReadOnlySpan<double> actual) =>
        Close.OfLargest(expected.Numbers(), actual, ToleranceOf(expected));

    private static TrainedClassifier Train(string name) => Samples.Parse(name).Train(Rows("train"));

    private static LabelledMatrix Rows(string part)
    {
        JsonNode values = Values("classifiers");
        return new LabelledMatrix(
            [.. values[$"{part}Rows"].AsArray().Select(row => (ReadOnlyMemory<double>)row.Numbers())],
            [.. values[$"{part}Labels"].Numbers().Select(label => (int)label)],
            2
        );
    }
}
