using System.Net;
using System.Net.NetworkInformation;

namespace Ictus.Cli.Tests.Reviewing;

public sealed class GuardTests : IDisposable
{
    private const string Page = "recording=0&montage=0&lowCutHz=0&highCutHz=0&notchHz=0";

    private readonly ServedStudy study = new();

    public void Dispose() => study.Dispose();

    [Fact]
    public void Each_run_listens_on_loopback_only_and_has_a_long_token_of_its_own()
    {
        using var other = new ServedStudy();
        int port = study.Url.Port;
        IEnumerable<IPEndPoint> listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, one => one.Port == port).Address);
        Assert.Matches("^/[0-9a-f]{64}/$", study.Url.AbsolutePath);
        Assert.NotEqual(study.Url.AbsolutePath, other.Url.AbsolutePath);
    }

    [Theory]
    [InlineData("/TOKEN/study", "Host: 127.0.0.1:PORT", 200)]
    [InlineData("/TOKEN/study", "Host: localhost:PORT|Origin: http://localhost:PORT", 200)]
    [InlineData("/", "Host: 127.0.0.1:PORT", 403)]
    [InlineData("/study", "Host: 127.0.0.1:PORT", 403)]
    [InlineData("/0TOKEN/study", "Host: 127.0.0.1:PORT", 403)]
    [InlineData("/TOKEN0/study", "Host: 127.0.0.1:PORT", 403)]
    [InlineData("/TOKEN/study", "Host: other.invalid:PORT", 403)]
    [InlineData("/TOKEN/study", "Host: localhost.other.invalid:PORT", 403)]
    [InlineData("/TOKEN/study", "Accept: */*", 403)]
    [InlineData("/TOKEN/study", "Host: 127.0.0.1:PORT|Host: other.invalid", 400)]
    [InlineData("/TOKEN/study", "Host: 127.0.0.1:PORT|Origin: http://other.invalid", 403)]
    [InlineData("/TOKEN/study", "Host: 127.0.0.1:PORT|Origin: http://127.0.0.1", 403)]
    [InlineData("/TOKEN/study", "Host: 127.0.0.1:PORT|Origin: null", 403)]
    [InlineData("/TOKEN/study", "Host: 127.0.0.1:PORT|Content-Length: 5000000", 413)]
    [InlineData("/TOKEN/study", "Host: 127.0.0.1:PORT|Transfer-Encoding: chunked", 411)]
    public void Data_need_the_token_the_own_host_and_the_own_origin(string target, string headers, int expected)
    {
        string request = $"GET {target} HTTP/1.1|{headers}||"
            .Replace("|", "\r\n", StringComparison.Ordinal)
            .Replace("TOKEN", study.Url.AbsolutePath.Trim('/'), StringComparison.Ordinal)
            .Replace("PORT", $"{study.Url.Port}", StringComparison.Ordinal);

        (int status, string body) = study.SendRaw(request);

        Assert.Equal(expected, status);
        Assert.Equal(expected == 200, body.Contains("night.edf", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("../outside.txt", 404)]
    [InlineData("%2e%2e/outside.txt", 404)]
    [InlineData("p1/night.edf", 404)]
    [InlineData("overview?recording=../outside.txt", 400)]
    [InlineData("overview?recording=1", 400)]
    [InlineData("overview?recording=-1", 400)]
    [InlineData("tile?recording=0&tile=1", 400)]
    [InlineData($"traces?{Page}&traces=0&start=0&seconds=61", 400)]
    [InlineData($"traces?{Page}&traces=0&start=NaN&seconds=10", 400)]
    [InlineData($"traces?{Page}&traces=1&start=0&seconds=10", 400)]
    [InlineData($"modes?{Page}&traces=0&start=0&seconds=10&method=ceemdan", 400)]
    public void Nothing_outside_the_study_or_past_a_limit_is_served(string route, int expected)
    {
        File.WriteAllText(study.Folder["outside.txt"], "private");

        (int status, string body) = study.Send("GET", route);

        Assert.Equal(expected, status);
        Assert.DoesNotContain("private", body, StringComparison.Ordinal);
    }

    [Fact]
    public void After_requests_that_are_too_long_or_not_http_the_server_still_answers()
    {
        Assert.Equal(431, study.Send("GET", new string('a', 40_000)).Status);
        Assert.Equal(400, study.SendRaw("hello\r\n\r\n").Status);
        Assert.Equal(422, study.Send("PUT", "review?recording=0&revision=", "{").Status);
        Assert.Single(study.Get("study")["recordings"].AsArray());
    }
}
