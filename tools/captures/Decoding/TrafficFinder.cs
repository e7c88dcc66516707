namespace NfProj.Captures;

/// <summary>Looks ahead in a capture for a transfer with data. A wrong polarity or clock gives empty ones.</summary>
internal sealed class TrafficFinder : CaptureSink
{
    private bool _found;

    public static bool FindsAny(Capture capture)
    {
        var finder = new TrafficFinder();
        capture.LookAhead(finder);
        return finder._found;
    }

    public override void Transferred(long startNs, long endNs, ReadOnlySpan<byte> mosi, ReadOnlySpan<byte> miso)
    {
        if (!mosi.IsEmpty)
        {
            _found = true;
            throw new OperationCanceledException();
        }
    }
}
