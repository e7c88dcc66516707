using NfProj.Chips;
using NfProj.Lighting;
using NfProj.Measuring;
using NfProj.Profiles;

namespace NfProj.Terminal
{
    /// <summary>One reading, in the unit of what was asked for.</summary>
    internal sealed class MeasureCommand
    {
        // In the command's usage each name stands at its multiplexer input, and the thermistor at the unconnected one.
        private const int Thermistor = 8;
        private const int FirstForwardVoltage = 10;

        private readonly Call _call;
        private readonly Settings _settings;
        private readonly Meter _meter;
        private readonly int _quantity;
        private readonly StrobeTable? _table;
        private MeterInput _input;
        private long _vledUv = -1;

        private MeasureCommand(Call call, Meter meter, int quantity)
        {
            _call = call;
            _settings = call.Firmware.Settings;
            _meter = meter;
            _quantity = quantity;
            _table = call.Firmware.Light.Table;
            _input = quantity == Thermistor
                ? MeterInput.Sens2
                : quantity >= FirstForwardVoltage ? MeterInput.Vled : (MeterInput)quantity;
        }

        private bool IsDivided => _input is MeterInput.Vina or MeterInput.Vled;

        private Key Divider => _input == MeterInput.Vina ? Key.MeasureVinDivider : Key.MeasureVledDivider;

        // The comparator cannot follow a signal that the strobes chop.
        private bool FollowsLight => _input is MeterInput.Vled or (>= MeterInput.RlimK and <= MeterInput.Sw6);

        public static bool Step(Call call, Dlpa dlpa, Meter? meter)
        {
            if (call.State is MeasureCommand command)
            {
                return command.Step();
            }

            if (meter == null)
            {
                return dlpa.Registers.Find("AFE_SEL") == null
                    ? CommandTable.NotOnThisChip(call)
                    : call.End(Refusal.Unsupported("measure needs pins.cmp_out and pins.pwm_in in the profile"));
            }

            string name = Colour.Find(call.Verb) == Colour.Dark ? call.Verb : "vf-" + call.Verb;
            int place = Parse.IndexIn(call.Command!.Usage, name);
            if (call.ArgumentCount != 1 || place < 0 || place % 2 == 1)
            {
                return call.EndWithUsage();
            }

            call.State = command = new MeasureCommand(call, meter, place / 2);
            call.OnCancel = meter.Release;
            Refusal? refusal = command.Lack() ?? call.Firmware.Supervisor.RequireReady() ?? command.LightObjection();
            if (refusal == null)
            {
                meter.Start(command._input);
            }

            return call.Next(refusal);
        }

        private Refusal? Lack()
        {
            return (_meter.Has(_input) ? null : Refusal.Unsupported("this chip's multiplexer has no " + _call.Verb))
                ?? _settings.Require(Key.MeasureFullScaleMv, Key.MeasureFullScaleMv, "measure")
                ?? (IsDivided ? _settings.Require(Divider, Divider, "measure") : null)
                ?? (_quantity == Thermistor
                    ? _settings.Require(Key.ThermistorR25Ohm, Key.ThermistorSupplyMv, "measure")
                    : null);
        }

        private Refusal? LightObjection()
        {
            int colour = _quantity - FirstForwardVoltage;
            if (colour >= 0 && !(_table is { IsSolid: true } && _table.Colours[0] == colour))
            {
                return Refusal.State("a forward voltage needs current; type strobe solid " + Colour.Name(colour) +
                    " first");
            }

            if (colour >= 0 && _settings.Flag(Key.LedPackage))
            {
                return Refusal.Unsupported("forward voltages need the common-anode package");
            }

            return FollowsLight && _table is { IsSolid: false }
                ? Refusal.State("this needs steady light; type strobe solid COLOUR")
                : null;
        }

        private Refusal? ReadingObjection() =>
            FollowsLight && _call.Firmware.Light.Table != _table ? Refusal.State("the light ended during the reading")
            : _meter.ResultUv < 0 ? Refusal.Range("the input is above measure.full_scale_mv, or CMP_OUT is stuck")
            : null;

        private bool Step()
        {
            if (_meter.IsBusy)
            {
                return _call.Wait();
            }

            if ((_call.Firmware.Supervisor.RequireReady() ?? ReadingObjection()) is { } refusal)
            {
                return _call.End(refusal);
            }

            long inputUv = _meter.ResultUv;
            if (IsDivided)
            {
                inputUv = inputUv * _settings.Number(Divider) / 1000;
            }

            if (_quantity >= FirstForwardVoltage && _vledUv < 0)
            {
                // The LED lies between VLED and its switch.
                _vledUv = inputUv;
                _input = MeterInput.Sw4 + _quantity - FirstForwardVoltage;
                _meter.Start(_input);
                return false;
            }

            return Report(_vledUv < 0 ? inputUv : _vledUv - inputUv);
        }

        private bool Report(long valueUv)
        {
            string line = "mv=" + Format.Int((valueUv + 500) / 1000);
            if (_input == MeterInput.RlimK)
            {
                int rlimUohm = _settings.Number(Key.LedRlimMohm);
                line = "ma=" + Format.Int(((valueUv * 1000) + (rlimUohm / 2)) / rlimUohm);
            }
            else if (_quantity == Thermistor)
            {
                if (!Measuring.Thermistor.TryConvert(_settings, (int)valueUv, out int tenthsC))
                {
                    return _call.End(Refusal.Range("SENS2 reads " + line + "; the thermistor is open or shorted"));
                }

                line = "c=" + Format.Fixed(tenthsC, 1) + " " + line;
            }

            return _call.Reply(line + " calibrated=" + _settings.Format(Key.MeasureCalibrated));
        }
    }
}
