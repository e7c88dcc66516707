using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>Finds when a capture begins and ends.</summary>
internal sealed class ExtentFinder : CaptureSink
{
    private long _firstNs = long.MaxValue;
    private long _lastNs;

    public static (long FirstNs, long LastNs) Find(Capture capture)
    {
        var finder = new ExtentFinder();
        capture.Play(finder);
        return (Math.Min(finder._firstNs, finder._lastNs), finder._lastNs);
    }

    public override void PinChanged(long timeNs, Wire wire, bool high) => See(timeNs);

    public override void AnalogChanged(long timeNs, Analog signal, double value) => See(timeNs);

    public override void Transferred(long startNs, long endNs, ReadOnlySpan<byte> mosi, ReadOnlySpan<byte> miso) =>
        See(startNs);

    public override void Finish(long timeNs) => _lastNs = timeNs;

    private void See(long timeNs) => _firstNs = Math.Min(_firstNs, timeNs);
}
