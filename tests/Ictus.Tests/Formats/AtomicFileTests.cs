using Ictus.Formats;

namespace Ictus.Tests.Formats;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = temp.Write("table.csv", "old");
        InputException failure = Assert.Throws<InputException>(() => AtomicFile.WriteText(path, writer =>
            {
                writer.Write(new string('x', 200_000));
                throw new IOException("No space left on device");
            }));
        Assert.Contains("table.csv could not be written: No space left", failure.Message, StringComparison.Ordinal);
        Assert.Equal([path], Directory.GetFiles(temp.Root));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void A_fault_of_the_caller_is_not_taken_for_a_full_disk() =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            AtomicFile.Write(temp["table.csv"], _ => throw new ArgumentOutOfRangeException("value", "file length"))
        );

    [Fact]
    public void The_next_write_removes_what_a_killed_one_left()
    {
        string abandoned = "";
        AtomicFile.Write(temp["table.csv"], _ => abandoned = Assert.Single(Directory.GetFiles(temp.Root)));
        File.WriteAllText(abandoned, "half");
        AtomicFile.WriteText(temp["table.csv"], writer => writer.Write("new"));
        Assert.Equal([temp["table.csv"]], Directory.GetFiles(temp.Root));
    }

    [Fact]
    public void A_write_that_is_under_way_survives_another_to_the_same_name()
    {
        AtomicFile.WriteText(temp["table.csv"], slow =>
        {
            AtomicFile.WriteText(temp["table.csv"], quick => quick.Write("quick"));
            slow.Write("slow");
        });
        Assert.Equal("slow", File.ReadAllText(Assert.Single(Directory.GetFiles(temp.Root))));
    }
}
