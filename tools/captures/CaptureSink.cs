using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>A sink for the parts of a trace that a capture has. Each part is ignored unless it is overridden.</summary>
internal abstract class CaptureSink : ITraceSink
{
    public virtual void PinChanged(long timeNs, Wire wire, bool high)
    {
    }

    public virtual void AnalogChanged(long timeNs, Analog signal, double value)
    {
    }

    public virtual void Transferred(long startNs, long endNs, ReadOnlySpan<byte> mosi, ReadOnlySpan<byte> miso)
    {
    }

    public virtual void Finish(long timeNs)
    {
    }

    void ITraceSink.Printed(long timeNs, string line)
    {
    }

    void ITraceSink.Troubled(long timeNs, Trouble trouble, bool active)
    {
    }
}
