using NfProj.Chips;
using NfProj.Lighting;
using NfProj.Profiles;
using NfProj.Supervision;

namespace NfProj.Terminal
{
    /// <summary>
    /// Tells apart the faults that look alike from outside, by adding one part at a time: link and rails, the interrupt
    /// line, then each LED alone. It leaves the chip on or off as it found it, unless a step fails.
    /// </summary>
    internal sealed class SelfTestCommand
    {
        // Two status polls, so that an open LED is found even with no INTZ.
        private const int LedOnUs = 60_000;

        // Low, yet clear of the offset error, which at the lowest code can leave no current at all.
        private const int LowestTestCode = 0x40;

        private readonly Call _call;
        private readonly Firmware _firmware;
        private readonly Supervisor _supervisor;
        private readonly LedCurrents _currents;
        private readonly int[] _originalCodes;
        private readonly bool _wasOn;
        private string _step = "link";
        private int _colour;
        private long _ledOffUs;

        private SelfTestCommand(Call call, LedCurrents currents)
        {
            _call = call;
            _firmware = call.Firmware;
            _supervisor = _firmware.Supervisor;
            _currents = currents;
            _originalCodes = currents.CopyCodes();
            _wasOn = _supervisor.State is PowerState.Ready or PowerState.Starting;
        }

        private enum Stage
        {
            Begin,
            PowerUp,
            PowerDown,
            PowerUpAgain,
            LightLed,
            WatchLed,
            End,
        }

        public static bool Step(Call call, LedCurrents currents) =>
            ((SelfTestCommand)(call.State ??= new SelfTestCommand(call, currents))).Step();

        private bool Step()
        {
            if (_call.Stage == (int)Stage.Begin)
            {
                return Begin();
            }

            if (_supervisor.IsBusy)
            {
                return _call.Wait();
            }

            if (_call.HasFault)
            {
                return FailWithFault();
            }

            switch ((Stage)_call.Stage)
            {
                case Stage.PowerUp:
                    return _call.Next(_supervisor.PowerOn());
                case Stage.PowerDown:
                    // The one interrupt that can be raised at will is the chip's report that PROJ_ON has fallen.
                    Report("pass");
                    _step = "dmd-rails";
                    Report("pass");
                    _step = "interrupt";
                    _supervisor.PowerOff();
                    return _call.Next();
                case Stage.PowerUpAgain:
                    bool isWired = _firmware.Settings.HasPin(Key.PinIntz);
                    if (isWired && !_supervisor.IntzFollowedProjOn)
                    {
                        return Fail(Refusal.Fault("INTZ did not fall with PROJ_ON; check its wire and its pull-up"));
                    }

                    Report(isWired ? "pass" : "skipped");
                    _step = "power";
                    return _call.Next(_supervisor.PowerOn());
                case Stage.LightLed:
                    return _colour == Colour.Count ? Finish() : LightLed();
                case Stage.WatchLed:
                    return WatchLed();
                default:
                    return _call.Reply("selftest=pass");
            }
        }

        private bool Begin()
        {
            if (_call.ArgumentCount > 0)
            {
                return _call.EndWithUsage();
            }

            Refusal? refusal = _firmware.Light.Table == null
                ? _supervisor.Objection()
                : Refusal.State("selftest cycles the power; type strobe off first");
            if (refusal == null)
            {
                _firmware.EndAutostart();
                _call.OnCancel = Restore;
            }

            return _call.Next(refusal);
        }

        private bool LightLed()
        {
            Light light = _firmware.Light;
            _step = "led-" + Colour.Name(_colour);
            int highest = _currents.HighestCode(_colour);
            if (highest == 0)
            {
                Report("skipped");
                _colour++;
                return false;
            }

            int code = 2 * _currents.Scale.Chip.MinCode;
            code = code > LowestTestCode ? code : LowestTestCode;
            int[] codes = _currents.CopyCodes();
            codes[_colour] = code < highest ? code : highest;
            _currents.Set(codes);
            if ((light.Engine.Compile(StrobeRequest.Solid(_colour), out StrobeTable table)
                ?? light.Check?.Invoke(table)) is { } refusal)
            {
                return Fail(refusal);
            }

            light.Play(table, 0);
            _ledOffUs = 0;
            return _call.Next();
        }

        private bool WatchLed()
        {
            if (_ledOffUs == 0 && _firmware.Light.IsSettled)
            {
                _ledOffUs = _call.NowUs + LedOnUs;
            }

            if (_ledOffUs == 0 || _call.NowUs < _ledOffUs)
            {
                return _call.Wait();
            }

            _firmware.Light.Off();
            Report("pass");
            _colour++;
            _call.Stage = (int)Stage.LightLed;
            return false;
        }

        private bool Finish()
        {
            Restore();
            _call.Stage = (int)Stage.End;
            return false;
        }

        private bool FailWithFault()
        {
            // The power-up covers three things, and its fault tells which of them failed.
            Cause cause = _supervisor.FirstFault == null ? Cause.Internal : _supervisor.FirstFault.Cause;
            if (_step is "link" or "power" && cause is not (Cause.Link or Cause.WrongChip))
            {
                if (_step == "link" && cause is Cause.DmdRail or Cause.LedSupply)
                {
                    Report("pass");
                }

                _step = cause == Cause.DmdRail ? "dmd-rails" : cause == Cause.LedSupply ? "led-supply" : "power";
            }

            return Fail(_supervisor.FaultRefusal());
        }

        private bool Fail(Refusal refusal)
        {
            Restore();
            Report("fail");
            return _call.End(Refusal.Fault("selftest failed at " + _step + ": " + refusal.Message));
        }

        private void Report(string result) => _call.Print("step=" + _step + " result=" + result);

        private void Restore()
        {
            _firmware.Light.Off();
            _currents.Set(_originalCodes);
            _firmware.Light.Adjust();
            if (!_wasOn)
            {
                _supervisor.PowerOff();
            }
        }
    }
}
