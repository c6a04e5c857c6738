using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

/// <summary>The two files of a Persyst recording.</summary>
internal static class PersystBytes
{
    public static (string Name, byte[] Bytes)[] Files(string sections = "", string type = "i2")
    {
        string layout = $"""
            [FileInfo]
            File=C:\Patients\{EdfBytes.PatientName}\a.dat
            FileType=Interleaved
            SamplingRate=10
            HeaderLength=6
            Calibration=1
            WaveformCount=2
            DataType={(type == "i2" ? 0 : 7)}
            [Patient]
            FullName={EdfBytes.PatientName}
            TestDate=2014.12.19
            TestTime=23:59:58
            [ChannelMap]
            Pz=2
            Cz=1
            {sections}
            """;
        return [("a.lay", Utf8(layout)), ("a.dat", [.. "header"u8, .. Encode(Frames(Rows), type)])];
    }
}
