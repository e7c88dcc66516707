using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>Collects what a plot shows of one time range. The SPI bus is shown by its chip select alone.</summary>
internal sealed class Waveforms(long fromNs, long toNs, int columns) : CaptureSink
{
    private readonly SortedDictionary<Wire, Envelope> _pins = [];
    private readonly SortedDictionary<Analog, Envelope> _analogs = [];
    private long _endNs;

    public long FromNs => fromNs;

    public long ToNs => toNs;

    public IReadOnlyCollection<Wire> Wires => _pins.Keys;

    public IReadOnlyCollection<Analog> Analogs => _analogs.Keys;

    public IReadOnlyList<(long TimeNs, double Value)> Take(Wire wire) => _pins[wire].Finish(_endNs);

    public IReadOnlyList<(long TimeNs, double Value)> Take(Analog signal) => _analogs[signal].Finish(_endNs);

    public override void PinChanged(long timeNs, Wire wire, bool high) => Of(_pins, wire).Add(timeNs, high ? 1 : 0);

    public override void AnalogChanged(long timeNs, Analog signal, double value) =>
        Of(_analogs, signal).Add(timeNs, value);

    public override void Transferred(long startNs, long endNs, ReadOnlySpan<byte> mosi, ReadOnlySpan<byte> miso)
    {
        if (!_pins.ContainsKey(Wire.SpiCsz))
        {
            PinChanged(fromNs, Wire.SpiCsz, high: true);
        }

        PinChanged(startNs, Wire.SpiCsz, high: false);
        PinChanged(endNs, Wire.SpiCsz, high: true);
    }

    public override void Finish(long timeNs) => _endNs = timeNs;

    private Envelope Of<TSignal>(SortedDictionary<TSignal, Envelope> envelopes, TSignal signal)
        where TSignal : notnull =>
        envelopes.TryGetValue(signal, out Envelope? envelope)
            ? envelope
            : envelopes[signal] = new Envelope(fromNs, toNs, columns);
}
