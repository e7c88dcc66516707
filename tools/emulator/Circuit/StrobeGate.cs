using NfProj.Devices.Native;
using NfProj.Profiles;
using NfProj.Rules;

namespace NfProj.Emulator;

/// <summary>
/// Makes LED_SEL from the microcontroller's pins, through the XOR gate if the board has one. A timer's edges are played
/// one by one until every rule's deadline has passed in quiet; after that each frame is like the last, and is skipped.
/// </summary>
internal sealed class StrobeGate
{
    private const long QuietNs = TroubleLog.RecoveryNs + (50 * Time.Ms);

    private readonly VirtualClock _clock;
    private readonly TraceTap _trace;
    private readonly ChipSocket _chip;
    private readonly Func<PinBank> _bank;
    private readonly VirtualClock.Alarm _nextEdge;

    // The pins whose exclusive or makes each bit of LED_SEL.
    private readonly int[][] _inputs;
    private readonly int? _framePulsePin;
    private long _disturbedNs;
    private long _periodNs;
    private int _code = -1;
    private bool _skipping;

    public StrobeGate(VirtualClock clock, TraceTap trace, ChipSocket chip, Settings settings, Func<PinBank> bank)
    {
        (_clock, _trace, _chip, _bank) = (clock, trace, chip, bank);
        _nextEdge = clock.CreateAlarm(PlayEdge);
        Key[][] keys = settings.Format(Key.StrobeEngine) == "pwm"
            ? [[Key.PinPwmT2], [Key.PinPwmT1, Key.PinPwmT3]]
            : [[Key.PinLedSel0], [Key.PinLedSel1]];
        keys = TpsWiring.IsController(settings) ? [.. keys, .. TpsWiring.GroupPins] : keys;
        _framePulsePin = TpsWiring.FramePulsePin(settings);
        _inputs = [.. keys.Select(bit => bit.Where(settings.HasPin).Select(settings.Number).ToArray())];
        trace.Disturbing += Wake;
    }

    /// <summary>The code on LED_SEL at this instant, even while frames are skipped.</summary>
    public int Selection => _skipping ? ReadPins(out _) : _code;

    /// <summary>Follows the pins as they are now.</summary>
    public void Refresh()
    {
        int code = ReadPins(out long nextNs);
        if (_framePulsePin is { } pulsePin)
        {
            _trace.Set(Wire.Wd2, _bank().Level(pulsePin));
            nextNs = Math.Min(nextNs, _bank().Waveform(pulsePin)?.NextEdgeNs(_clock.NowNs) ?? VirtualClock.Never);
        }

        _nextEdge.Set(nextNs);
        if (code != _code)
        {
            _code = code;
            for (int bit = 0; bit < _inputs.Length; bit++)
            {
                _trace.Set(Wire.LedSel0 + bit, (code & (1 << bit)) != 0);
            }

            _chip.Select(code);
        }
    }

    private int ReadPins(out long nextNs)
    {
        PinBank bank = _bank();
        nextNs = VirtualClock.Never;
        int code = 0;
        for (int bit = 0; bit < _inputs.Length; bit++)
        {
            foreach (int pin in _inputs[bit])
            {
                code ^= bank.Level(pin) ? 1 << bit : 0;
                if (bank.Waveform(pin) is { } waveform)
                {
                    nextNs = Math.Min(nextNs, waveform.NextEdgeNs(_clock.NowNs));
                    _periodNs = waveform.PeriodNs;
                }
            }
        }

        return code;
    }

    private void PlayEdge()
    {
        int before = _code;
        Refresh();

        // Skipping from the frame pulse's edge would join two parts of a colour's slot into one long pulse.
        if (_code == before && _framePulsePin is not null)
        {
            return;
        }

        // Stopping on a lit part of the frame, if it has one, keeps the light visible to the rules.
        long quietNs = _clock.NowNs - _disturbedNs - QuietNs;
        if (!_trace.HasProbe && quietNs > (_chip.IsLit ? 3 : 4) * _periodNs)
        {
            _skipping = true;
            _nextEdge.Set(VirtualClock.Never);
            _trace.Checker.SkipFrames(_clock.NowNs, true);
        }
    }

    private void Wake()
    {
        _disturbedNs = _clock.NowNs;
        if (_skipping)
        {
            _skipping = false;
            _trace.Checker.SkipFrames(_clock.NowNs, false);
            Refresh();
        }
    }
}
