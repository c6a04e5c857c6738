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

    [Fact]
    public void Many_writes_to_one_name_at_once_all_finish_and_leave_one_file()
    {
        string path = temp["table.csv"];
        int failures = 0;
        Thread[] writers = [.. Enumerable.Range(0, 4).Select(_ => new Thread(WriteOften))];
        void WriteOften()
        {
            for (int i = 0; i < 40; i++)
            {
                if (Record.Exception(() => AtomicFile.WriteText(path, writer => writer.Write("whole"))) is not null)
                {
                    Interlocked.Increment(ref failures);
                }
            }
        }

        Array.ForEach(writers, writer => writer.Start());
        Array.ForEach(writers, writer => writer.Join());

        // Windows refuses to rename onto a file that is being replaced.
        Assert.True(failures == 0 || OperatingSystem.IsWindows(), $"{failures} writes failed.");
        Assert.Equal("whole", File.ReadAllText(Assert.Single(Directory.GetFiles(temp.Root))));
    }

    [Theory]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite)]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.GroupWrite)]
    public void A_file_keeps_its_mode_and_is_never_open_to_more_people(UnixFileMode mode)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        string path = temp.Write("table.csv", "old");
        File.SetUnixFileMode(path, mode);
        UnixFileMode ModeOf(string file) => OperatingSystem.IsWindows() ? mode : File.GetUnixFileMode(file);

        AtomicFile.Write(path, _ =>
            Assert.All(Directory.GetFiles(temp.Root), file => Assert.Equal(mode, ModeOf(file) | mode))
        );

        Assert.Equal(mode, File.GetUnixFileMode(path));
    }
}
