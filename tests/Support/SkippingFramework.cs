using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Ictus.Testing;

/// <summary>
/// Reports a test as skipped if it asks <see cref="Shared"/> for a file that the user has not downloaded.
/// By itself xUnit 2 cannot skip a test that has started.
/// </summary>
public sealed class SkippingFramework(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    internal const string MissingData = "Not downloaded: ";

    protected override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName) =>
        new Executor(assemblyName, SourceInformationProvider, DiagnosticMessageSink);

    private sealed class Executor(AssemblyName assembly, ISourceInformationProvider source, IMessageSink diagnostics)
        : XunitTestFrameworkExecutor(assembly, source, diagnostics)
    {
        protected override void RunTestCases(
            IEnumerable<IXunitTestCase> testCases,
            IMessageSink executionMessageSink,
            ITestFrameworkExecutionOptions executionOptions
        ) => base.RunTestCases(testCases, new SkippingSink(executionMessageSink), executionOptions);
    }

    private sealed class SkippingSink(IMessageSink results) : Xunit.LongLivedMarshalByRefObject, IMessageSink
    {
        public bool OnMessage(IMessageSinkMessage message)
        {
            if (message is not ITestFailed failed)
            {
                return results.OnMessage(message);
            }

            // Assert.All keeps only the text of what is thrown inside it, so the exception's type cannot be used.
            string? reason = failed
                .Messages.SelectMany(text => text.Split('\n'))
                .FirstOrDefault(line => line.Contains(MissingData, StringComparison.Ordinal));
            return results.OnMessage(reason is null ? failed : new TestSkipped(failed.Test, reason.Trim()));
        }
    }
}
