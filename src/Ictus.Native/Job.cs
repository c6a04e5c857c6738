using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace Ictus.Native;

/// <summary>One request, with its answer, its arrays, and what it opened for later requests.</summary>
internal sealed class Job : IDisposable
{
    private const long MaxKeptBytes = 512 << 20;

    private readonly Lock gate = new();
    private readonly CancellationTokenSource stop = new();
    private readonly List<(string Name, Numbers Values)> arrays = [];
    private Stage stage;
    private bool isFreed;
    private nint readerFunction;
    private nint readerContext;

    private enum Stage
    {
        New,
        Running,
        Done,
    }

    /// <summary>The answer in UTF-8, ended by a zero; 0 until the job has run.</summary>
    public nint Answer { get; private set; }

    /// <summary>A recording, model or live detection, which later requests name by this job's number.</summary>
    public object? Held { get; set; }

    public BlockSource? Reader => readerFunction == 0 ? null : new BlockSource(readerFunction, readerContext);

    public void SetReader(nint function, nint context)
    {
        readerFunction = function;
        readerContext = context;
    }

    public Status Run(ReadOnlySpan<byte> text, Numbers samples)
    {
        lock (gate)
        {
            if (stage != Stage.New || isFreed)
            {
                return Status.OptionError;
            }

            stage = Stage.Running;
        }

        long heapBytes = GC.GetTotalMemory(forceFullCollection: false);
        try
        {
            return Serve(text, samples);
        }
        finally
        {
            GiveBackGrowth(heapBytes);
            lock (gate)
            {
                stage = Stage.Done;
                ReleaseIfFreed();
            }
        }
    }

    /// <summary>Adds an array to the result. Its contents are undefined.</summary>
    public Numbers NewArray(string name, long count)
    {
        lock (gate)
        {
            Numbers values = NativeArrays.Allocate(count);
            arrays.Add((name, values));
            return values;
        }
    }

    public void AddArray(string name, ReadOnlySpan<double> values) =>
        values.CopyTo(NewArray(name, values.Length).Row(0, values.Length));

    public Numbers FindArray(ReadOnlySpan<byte> name)
    {
        lock (gate)
        {
            foreach ((string known, Numbers values) in arrays)
            {
                if (stage == Stage.Done && Ascii.Equals(name, known))
                {
                    return values;
                }
            }

            return default;
        }
    }

    /// <summary>Frees what the job made, or stops it and leaves that to the thread that runs it.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isFreed = true;
            if (stage == Stage.Running)
            {
                stop.Cancel();
                return;
            }

            ReleaseIfFreed();
        }
    }

    /// <summary>The caller may need that memory, and no collection would come before the next job.</summary>
    private static void GiveBackGrowth(long heapBytesBefore)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) - heapBytesBefore > MaxKeptBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private static Status StatusOf(Exception failure) =>
        failure switch
        {
            OptionException => Status.OptionError,
            InputException or IOException or UnauthorizedAccessException or ObjectDisposedException =>
                Status.InputError,
            OperationCanceledException => Status.Stopped,
            _ when failure.GetBaseException() is OutOfMemoryException => Status.NoMemory,
            _ => Status.Failed,
        };

    private static Diagnostic DiagnosticOf(Exception failure) =>
        failure switch
        {
            InputException input => input.Diagnostic,
            OptionException option => option.Diagnostic,
            ObjectDisposedException => Jobs.Closed("recording").Diagnostic,
            IOException or UnauthorizedAccessException => new Diagnostic(DiagnosticCodes.FileAccess, failure.Message),
            OperationCanceledException => new Diagnostic(DiagnosticCodes.Unspecified, "The work was stopped."),
            OutOfMemoryException => new Diagnostic(DiagnosticCodes.PastLimit, "There is not enough memory."),
            _ => new Diagnostic(DiagnosticCodes.Unspecified, failure.ToString()),
        };

    private Status Serve(ReadOnlySpan<byte> text, Numbers samples)
    {
        var messages = new Messages();
        JsonObject answer;
        Status status = Status.Ok;
        try
        {
            var request = Request.Parse(text);
            var run = new RunOptions
            {
                Seed = request.Seed(),
                Threads = request.Value<int?>("threads") ?? Environment.ProcessorCount,
                Cancellation = stop.Token,
                OnDiagnostic = messages.Warn,
            };
            OptionException.ThrowIfOutside("threads", run.Threads, 1);
            answer = Operations.Run(new Call(this, request, samples, run, messages));
        }
        catch (Exception failure)
        {
            status = StatusOf(failure);
            answer = new JsonObject { ["error"] = messages.Describe(DiagnosticOf(failure), status) };
        }

        answer["warnings"] = messages.Warnings();
        Answer = Marshal.StringToCoTaskMemUTF8(answer.ToJsonString());
        return status;
    }

    private void ReleaseIfFreed()
    {
        if (!isFreed)
        {
            return;
        }

        Marshal.FreeCoTaskMem(Answer);
        Answer = 0;
        arrays.ForEach(array => NativeArrays.Free(array.Values));
        arrays.Clear();
        stop.Dispose();
        (Held as IDisposable)?.Dispose();
    }
}
