using NfProj.Common;

namespace NfProj.Captures;

/// <summary>Looks ahead in a capture for a transfer with data. A wrong polarity or clock gives empty ones.</summary>
internal sealed class TrafficFinder : CaptureSink
{
    private bool _found;

    public static bool FindsAny(Capture capture)
    {
        var finder = new TrafficFinder();
        try
        {
            capture.Play(finder);
        }
        catch (Exception stop) when (stop is OperationCanceledException or BadInputException)
        {
            // Damage is reported by the pass that follows, after all that comes before it.
        }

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
