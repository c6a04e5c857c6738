using System.Globalization;
using System.Text;
using Ictus.Datasets;
using Ictus.Formats;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

/// <summary>ICTUS_MUTATIONS sets the number of cases.</summary>
public class TextMutationTests
{
    private static readonly string[] Pieces =
    [
        "",
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\r",
        "\"",
        "\"\"",
        "#",
        "%",
        "-",
        ".",
        ":",
        "0",
        "1",
        "e",
        "(",
        ")",
        "NaN",
        "1e308",
        "-1e308",
        "1e-320",
        "time",
        "label",
        "fs",
        "\u2212",
        "\0",
    ];

    private static readonly string[] Originals =
    [
        "12\n-7\n5\n",
        "1,5\n-0,25\n3\n",
        "# fs = 250\ntime (ms),Fp1,Cz\n,uV,uV\n0,1.5,2\n4,3,4\n8,5,6\n",
        ",0,1,2\nFp1,1.5,2,3\ntime,0,0.1,0.2\n",
        "Zeit;Cz\n23:59:59,9;1.234,5\n00:00:00,0;2\n",
        "\"a\" \"b\"\n\"1\" 1.5 2\n\"2\" 3 4\n",
        "file,label,start,end,rate\na.txt,S,0,1,2\nb.txt,Z,1,2,2\n",
        ",label,group,mean\n0,1,p,1.5\n1,0,q,NA\n",
        "id,X1,X2,X3,X4,X5,X6,X7,X8,fs,y\nX1.V1,1,2,3,4,5,6,7,8,9,1\nX2.V1,1,2,3,4,5,6,7,8,9,0\n",
    ];

    [Fact]
    public void A_damaged_table_gives_a_result_or_a_format_error()
    {
        using var folder = new TempFolder();
        int count = int.Parse(
                Environment.GetEnvironmentVariable("ICTUS_MUTATIONS") ?? "3000",
                CultureInfo.InvariantCulture
            ),
            read = 0;
        var faults = new List<string>();
        for (int seed = 0; seed < count; seed++)
        {
            string text = Mutated(Originals[seed % Originals.Length], new Rng(seed));
            var options = new ReadOptions { FillLinear = seed % 4 == 0 };
            Exception[] failures =
            [
                Record.Exception(() => Open(text, options).Values()),
                Record.Exception(() => ReadRows(text, folder["list.csv"], options)),
            ];
            read += failures.Contains(null) ? 1 : 0;
            faults.AddRange(
                failures
                    .Where(failure => failure is not (null or InputException))
                    .Select(failure => $"{text.ReplaceLineEndings("|")}: {failure}")
            );
        }

        Assert.True(
            faults.Count == 0,
            string.Join(
                '\n',
                faults.DistinctBy(fault => fault[fault.IndexOf('\n', StringComparison.Ordinal)..]).Take(8)
            )
        );
        Assert.InRange(read, count / 20, count - (count / 20));
    }

    private static void ReadRows(string text, string path, ReadOptions options)
    {
        var file = new DataFile(
            "list.csv",
            path,
            () => new ByteSource(path, Encoding.UTF8.GetBytes(text)),
            IsPacked: false
        );
        var table = LabelledTable.Read(file, options);
        _ = table.Contents switch
        {
            TableContents.Files => Manifest.Read(table, file, [], options).Length,
            TableContents.Segments => SegmentRows.Read(table, options).Sum(segment => segment.Read().Count),
            _ => table.Rows(options).Sum(row => table.Roles.Values.Sum(column => table.Number(row, column, false))),
        };
    }

    private static string Mutated(string text, Rng rng)
    {
        for (int changes = 1 + rng.Next(4); changes > 0; changes--)
        {
            int at = rng.Next(text.Length + 1),
                end = rng.Next(16) == 0 ? text.Length : Math.Min(text.Length, at + rng.Next(4));
            text = text[..at] + Pieces[rng.Next(Pieces.Length)] + text[end..];
        }

        return text;
    }
}
