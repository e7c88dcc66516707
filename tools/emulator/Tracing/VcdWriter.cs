using System.Globalization;
using NfProj.Rules;

namespace NfProj.Emulator;

/// <summary>Writes a trace as a value change dump, and draws each SPI transfer bit by bit.</summary>
internal sealed class VcdWriter : ITraceSink
{
    /// <summary>
    /// A transfer is reported at its end, so changes are held back for longer than any transfer takes.
    /// </summary>
    private const long HoldNs = 5 * Time.Ms;

    private static readonly int WireCount = Enum.GetValues<Wire>().Length;

    private readonly TextWriter _output;
    private readonly long _tickNs;
    private readonly PriorityQueue<(int Signal, double Value), (long Tick, long Order)> _held = new();
    private readonly SortedDictionary<int, double> _changes = [];
    private readonly double?[] _written = new double?[WireCount + Enum.GetValues<Analog>().Length];
    private long _order;
    private IOException? _failure;

    /// <summary>
    /// Logic-analyser software makes a sample of every tick, so the tick is the longest that shows the SPI clock.
    /// </summary>
    public VcdWriter(TextWriter output, Channels channels, int spiClockHz)
    {
        _output = output;
        _tickNs = spiClockHz <= 5_000_000 ? 100 : 10;
        output.Write($"$version nf.proj emulator $end\n$timescale {_tickNs} ns $end\n$scope module board $end\n");
        foreach (Wire wire in channels.Wires)
        {
            output.Write($"$var wire 1 {Code((int)wire)} {Channels.Name(wire)} $end\n");
        }

        foreach (Analog signal in channels.Analogs)
        {
            output.Write($"$var real 64 {Code(WireCount + (int)signal)} {Channels.Name(signal)} $end\n");
        }

        output.Write("$upscope $end\n$enddefinitions $end\n");
    }

    public void PinChanged(long timeNs, Wire wire, bool high)
    {
        Hold(timeNs, wire, high);
        try
        {
            WriteBefore(timeNs - HoldNs);
        }
        catch (IOException e)
        {
            // This runs inside the firmware's device calls, and a full disk is no fault of the board's.
            _failure ??= e;
            _changes.Clear();
        }
    }

    public void AnalogChanged(long timeNs, Analog signal, double value) =>
        _held.Enqueue((WireCount + (int)signal, value), (timeNs / _tickNs, _order++));

    public void Transferred(long startNs, long endNs, ReadOnlySpan<byte> mosi, ReadOnlySpan<byte> miso)
    {
        long halfBitNs = (endNs - startNs) / ((16 * mosi.Length) + 1);
        Hold(startNs, Wire.SpiCsz, false);
        for (int bit = 0; bit < 8 * mosi.Length; bit++)
        {
            long bitNs = startNs + (2 * bit * halfBitNs);
            Hold(bitNs, Wire.SpiMosi, (mosi[bit / 8] & (0x80 >> (bit % 8))) != 0);
            Hold(bitNs, Wire.SpiMiso, (miso[bit / 8] & (0x80 >> (bit % 8))) != 0);
            Hold(bitNs + halfBitNs, Wire.SpiClk, true);
            Hold(bitNs + (2 * halfBitNs), Wire.SpiClk, false);
        }

        PinChanged(endNs, Wire.SpiCsz, true);
    }

    public void Printed(long timeNs, string line)
    {
    }

    public void Troubled(long timeNs, Trouble trouble, bool active)
    {
    }

    public void Finish(long timeNs)
    {
        if (_failure is not null)
        {
            throw new IOException($"the trace is incomplete: {_failure.Message}", _failure);
        }

        WriteBefore(Time.Never);

        // One tick more, or a viewer would not show the last change.
        _output.Write($"#{(timeNs / _tickNs) + 1}\n");
        _output.Flush();
    }

    private static char Code(int signal) => (char)('A' + signal);

    private void Hold(long timeNs, Wire wire, bool high) =>
        _held.Enqueue(((int)wire, high ? 1 : 0), (timeNs / _tickNs, _order++));

    private void WriteBefore(long timeNs)
    {
        while (_held.TryPeek(out _, out (long Tick, long) first) && first.Tick < timeNs / _tickNs)
        {
            while (_held.TryPeek(out _, out (long Tick, long) next) && next.Tick == first.Tick)
            {
                (int signal, double value) = _held.Dequeue();
                _changes[signal] = value;
            }

            WriteChanges(first.Tick);
        }
    }

    private void WriteChanges(long tick)
    {
        string stamp = $"#{tick}\n";
        foreach ((int signal, double value) in _changes.Where(change => _written[change.Key] != change.Value))
        {
            _written[signal] = value;
            _output.Write(stamp);
            _output.Write(signal < WireCount
                ? $"{(int)value}{Code(signal)}\n"
                : string.Create(CultureInfo.InvariantCulture, $"r{value} {Code(signal)}\n"));
            stamp = "";
        }

        _changes.Clear();
    }
}
