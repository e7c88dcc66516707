using NfProj.Chips;
using NfProj.Lighting;
using NfProj.Supervision;
using NfProj.Terminal;

namespace NfProj.Tps99000
{
    /// <summary>
    /// Powers up, then lights each LED alone and reads its current: this chip has no flag for an open LED. It leaves
    /// the chip on or off as it found it, unless there is a fault.
    /// </summary>
    internal sealed class TpsSelfTestCommand
    {
        private readonly Call _call;
        private readonly Tps _chip;
        private readonly Supervisor _supervisor;
        private readonly Light _light;
        private readonly bool _wasOn;
        private readonly int _dimPpm;
        private string _step = "link";
        private int _colour;
        private int _channel;

        private TpsSelfTestCommand(Call call)
        {
            _call = call;
            _chip = (Tps)call.Firmware.Pmic;
            _supervisor = call.Firmware.Supervisor;
            _light = call.Firmware.Light;
            _wasOn = _supervisor.State is PowerState.Ready or PowerState.Starting;
            _dimPpm = _light.Level.DimPpm;
        }

        private enum Stage
        {
            Begin,
            PowerUp,
            Powered,
            LightLed,
            Sample,
            Judge,
            End,
        }

        public static bool Step(Call call) =>
            ((TpsSelfTestCommand)(call.State ??= new TpsSelfTestCommand(call))).Step();

        private bool Step()
        {
            if (_call.Stage == (int)Stage.Begin)
            {
                return _call.ArgumentCount > 0 ? _call.EndWithUsage() : _call.Next(Begin());
            }

            if (_supervisor.IsBusy ||
                (!_call.HasFault && (!_light.IsSettled || _chip.Sampler is { IsMeasuring: true })))
            {
                return _call.Wait();
            }

            if (_call.HasFault)
            {
                Cause cause = _supervisor.FirstFault == null ? Cause.Internal : _supervisor.FirstFault.Cause;
                _step = _step != "link" || cause == Cause.Link ? _step : cause == Cause.DmdRail ? "dmd-rails" : "power";
                return Fail(_supervisor.FaultRefusal().Message);
            }

            switch ((Stage)_call.Stage)
            {
                case Stage.PowerUp:
                    return _call.Next(_supervisor.PowerOn());
                case Stage.Powered:
                    Report("link", _chip.Bus == null ? "skipped" : "pass");
                    Report("dmd-rails", _chip.NoWrites == null ? "pass" : "skipped");

                    // Only a write outside the profile's lists could raise an interrupt at will.
                    Report("interrupt", "skipped");
                    return _call.Next();
                case Stage.LightLed:
                    return LightLed();
                case Stage.Sample:
                    _chip.Sampler!.Measure(_channel);
                    return _call.Next();
                case Stage.Judge:
                    return Judge();
                default:
                    return _call.Reply("selftest=pass");
            }
        }

        private Refusal? Begin()
        {
            Refusal? refusal = _supervisor.Objection() ??
                (_light.Table == null ? null : Refusal.State("selftest lights each LED; type strobe off first"));
            if (refusal == null)
            {
                _call.Firmware.EndAutostart();
                _call.OnCancel = Restore;
            }

            return refusal;
        }

        private bool LightLed()
        {
            if (_colour == Colour.Count)
            {
                Restore();
                _call.Stage = (int)Stage.End;
                return false;
            }

            _step = "led-" + Colour.Name(_colour);
            if (_chip.Sampler == null || TpsMeasureCommand.LackForCurrent(_call.Firmware.Settings) != null)
            {
                Report(_step, "skipped");
                _colour++;
                return false;
            }

            // Low, yet with a current that the ADC can see: its range starts at a sixteenth of full scale.
            _light.Level.DimPpm = Ppm.Full / 2;
            _channel = AdcChannels.LedCurrent;
            _light.Engine.Compile(StrobeRequest.Solid(_colour), out StrobeTable table);
            _light.Play(table, 0);
            return _call.Next();
        }

        private bool Judge()
        {
            bool isUnseen = _chip.Sampler!.Code < AdcChannels.LowestCode;
            if (isUnseen && _channel == AdcChannels.LedCurrent)
            {
                // A small LED's current is below the ADC's range, but its light still shows.
                _channel = AdcChannels.Feedback;
                _call.Stage = (int)Stage.Sample;
                return false;
            }

            _light.Off();
            if (isUnseen)
            {
                return Fail("under " + Format.Int(_chip.Sampler.CurrentMa(AdcChannels.LowestCode)) +
                    " mA flows and TIA1 sees no light; check the LED's wires and tps.write_limit");
            }

            Report(_step, "pass");
            _colour++;
            _call.Stage = (int)Stage.LightLed;
            return false;
        }

        private bool Fail(string reason)
        {
            Restore();
            Report(_step, "fail");
            return _call.End(Refusal.Fault("selftest failed at " + _step + ": " + reason));
        }

        private void Report(string step, string result) => _call.Print("step=" + step + " result=" + result);

        private void Restore()
        {
            _light.Level.DimPpm = _dimPpm;
            _light.Off();
            _light.Adjust();
            if (!_wasOn)
            {
                _supervisor.PowerOff();
            }
        }
    }
}
