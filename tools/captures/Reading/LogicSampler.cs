using System.Numerics;
using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>
/// Turns samples of all wires into pin changes and SPI transfers. A set of wires is a mask of <see cref="Bit"/>s.
/// The four SPI wires are consumed here: passing on every clock edge would cost most of the time.
/// </summary>
internal sealed class LogicSampler(ChannelMap map, CaptureOptions options, ITraceSink sink, TransferBuilder transfers)
{
    private const uint Clock = 1u << (int)Wire.SpiClk;
    private const uint Select = 1u << (int)Wire.SpiCsz;
    private const uint SpiWires = Clock | Select | 1u << (int)Wire.SpiMosi | 1u << (int)Wire.SpiMiso;

    private readonly bool _hasSpi = map.HasSpi;
    private readonly int _wordBits = options.WordBits;
    private readonly uint _selectedLevel = options.SelectActiveHigh ? Select : 0;
    private readonly uint _samplingLevel = options.SpiMode is 0 or 3 ? Clock : 0;
    private uint _levels;
    private uint _known;
    private bool _hasStarted;
    private uint _mosi;
    private uint _miso;
    private int _bits;

    /// <summary>The levels that undriven wires rest at.</summary>
    public uint IdleLevels => Bit(Wire.Intz) | (_selectedLevel ^ Select) | (options.SpiMode >= 2 ? Clock : 0);

    public static uint Bit(Wire wire) => 1u << (int)wire;

    /// <param name="timeNs">The sample's time.</param>
    /// <param name="levels">The wires that are high.</param>
    /// <param name="known">The wires that have had a level by now.</param>
    public void Sample(long timeNs, uint levels, uint known)
    {
        uint edges = (levels ^ _levels) & _known;
        uint news = edges | (known & ~_known);
        _levels = levels;
        _known = known;

        // PROJ_ON goes last: within one sample the order is lost, and the light going off first is the usual one.
        for (uint pins = news & ~SpiWires; pins != 0;)
        {
            int wire = BitOperations.Log2(pins);
            pins ^= 1u << wire;
            sink.PinChanged(timeNs, (Wire)wire, (levels >> wire & 1) != 0);
        }

        if (_hasSpi)
        {
            if ((news & Select) != 0)
            {
                SelectChanged(timeNs);
            }

            if ((edges & Clock) != 0 && (levels & Clock) == _samplingLevel && transfers.IsOpen)
            {
                ShiftIn();
            }
        }

        _hasStarted |= known != 0;
    }

    private void SelectChanged(long timeNs)
    {
        if ((_levels & Select) == _selectedLevel)
        {
            transfers.Open(timeNs, isCut: !_hasStarted);
        }
        else if (transfers.IsOpen)
        {
            if (_bits != 0)
            {
                transfers.MarkDamaged(timeNs);
            }

            transfers.Close(timeNs);
        }

        (_mosi, _miso, _bits) = (0, 0, 0);
    }

    private void ShiftIn()
    {
        _mosi = _mosi << 1 | (_levels >> (int)Wire.SpiMosi & 1);
        _miso = _miso << 1 | (_levels >> (int)Wire.SpiMiso & 1);
        if (++_bits == _wordBits)
        {
            transfers.Add(_mosi, _miso);
            (_mosi, _miso, _bits) = (0, 0, 0);
        }
    }
}
