using System.Collections.Concurrent;
using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>Reads a capture on a thread of its own, a little ahead, so that two can be walked side by side.</summary>
internal sealed class StepStream : IDisposable
{
    private const int StepsAhead = 4096;

    private readonly BlockingCollection<Step> _steps = new(StepsAhead);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _reading;

    public StepStream(Capture capture, ChipDecoder decoder, IReadOnlySet<Wire> shared)
    {
        _reading = Task.Factory.StartNew(Read, _stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        void Read()
        {
            try
            {
                capture.Play(new StepFinder(capture, decoder, shared, step => _steps.Add(step, _stop.Token)));
            }
            finally
            {
                _steps.CompleteAdding();
            }
        }
    }

    /// <summary>The next step, or null after the last. Damage in the file is thrown when it is reached.</summary>
    public Step? Next()
    {
        if (!_steps.TryTake(out Step? step, Timeout.Infinite))
        {
            _reading.GetAwaiter().GetResult();
        }

        return step;
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAny(_reading);
        _stop.Dispose();
        _steps.Dispose();
    }
}
