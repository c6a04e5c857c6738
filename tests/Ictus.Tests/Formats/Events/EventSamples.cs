namespace Ictus.Tests.Formats;

/// <summary>Made-up annotation files.</summary>
internal static class EventSamples
{
    public const string Szcore =
        "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n"
        + "296.50\t40.25\tsz_foc\t0.85\tF7-T7,T7-P7\t2016-11-06 13:43:04\t3600.00\n"
        + "1200.00\t12.00\tsz\tn/a\tn/a\t2016-11-06 13:43:04\t3600.00\n";

    public const string Tuh = """
        # version = csv_v1.0.0
        # bname = aaaaaaaa_s001_t000
        # duration = 301.00 secs
        # montage_file = nedc_eas_default_montage.txt
        #
        channel,start_time,stop_time,label,confidence
        TERM,0.0000,36.8868,bckg,1.0000
        TERM,36.8868,237.2101,seiz,1.0000
        """;

    public const string Summary = """
        Data Sampling Rate: 256 Hz
        *************************

        Channel 1: FP1-F7

        File Name: chb01_01.edf
        File Start Time: 23:42:54
        File End Time: 0:42:54
        Number of Seizures in File: 0

        File Name: chb01_02.edf
        File Start Time: 23:50:00
        File End Time: 24:50:10
        Number of Seizures in File: 2
        Seizure 1 Start Time: 1665 seconds
        Seizure 1 End Time:  1726 seconds
        Seizure 2 Start Time: 3415 seconds
        Seizure 2 End Time: 3447 seconds
        """;
}
