using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>Prints each register access and each edge of the power pins, then a summary.</summary>
internal sealed class RegisterListing(Capture capture, ChipDecoder decoder, TextWriter output, bool hidesPolls)
    : ChipWatcher(capture, decoder)
{
    private readonly FrameMeter _frames = new();
    private readonly Dictionary<int, int?> _lastReads = [];
    private long _reads;
    private long _writes;
    private long _malformed;

    public override void Finish(long timeNs)
    {
        string power = Decoder.IsPowered switch { true => "on", false => "off", null => "unknown" };
        string light = Light is null ? "off" : !SeesStrobes ? "unknown" : _frames.IsLit(timeNs) ? "on" : "off";
        IEnumerable<string> lines =
        [
            "",
            $"summary end_us={TimeText.Micros(timeNs)} reads={_reads} writes={_writes} malformed={_malformed}",
            $"power={power} light={light}",
            .. Decoder.Summary(),
            SeesStrobes ? _frames.Describe(timeNs) : "strobe=unknown (LED_SEL0 and LED_SEL1 were not captured)",
        ];
        foreach (string line in lines)
        {
            output.WriteLine(line);
        }
    }

    protected override void PinSeen(long timeNs, Wire wire, bool high, bool isEdge)
    {
        if (isEdge && wire is Wire.ProjOn or Wire.Intz or Wire.Resetz or Wire.Parkz or Wire.Dmd1V8)
        {
            Print(timeNs, $"pin {Channels.Name(wire)}={(high ? 1 : 0)}");
        }

        if (wire == Wire.ProjOn)
        {
            _lastReads.Clear();
        }
    }

    protected override void Accessed(long timeNs, Access access, string meaning)
    {
        bool isRepeat = false;
        if (access.IsWrite)
        {
            _writes++;
            _lastReads.Remove(access.Address);
        }
        else
        {
            _reads++;
            isRepeat = _lastReads.TryGetValue(access.Address, out int? last) && last == access.Value;
            _lastReads[access.Address] = access.Value;
        }

        if (!(isRepeat && hidesPolls))
        {
            Print(timeNs, meaning);
        }
    }

    protected override void Malformed(long timeNs, ReadOnlySpan<byte> mosi)
    {
        _malformed++;
        Print(timeNs, $"malformed mosi={Convert.ToHexString(mosi)}");
    }

    protected override void Settled(long timeNs) => _frames.See(timeNs, Light);

    private void Print(long timeNs, string what) => output.WriteLine($"time_us={TimeText.Micros(timeNs)} {what}");
}
