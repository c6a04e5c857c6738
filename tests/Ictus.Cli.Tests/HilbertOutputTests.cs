namespace Ictus.Cli.Tests;

public sealed class HilbertOutputTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("--hilbert")]
    [InlineData("--marginal")]
    public void A_spectrum_replaces_a_spectrum_and_never_a_recording(string flag)
    {
        string[] decompose = ["decompose", temp.Text("a.txt", Toy.Tone(10)), "--rate", "200", "--method", "emd", flag];
        Cli.Succeed([.. decompose, temp["spectrum.csv"]]);
        Cli.Succeed([.. decompose, temp["spectrum.csv"]]);
        Cli.Run([.. decompose, temp.Text("b.csv", Toy.Tone(3))]).ShouldFail(2, "would replace");
    }
}
