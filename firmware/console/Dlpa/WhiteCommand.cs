using NfProj.Chips;
using NfProj.Lighting;
using NfProj.Measuring;
using NfProj.Profiles;

namespace NfProj.Terminal
{
    /// <summary>
    /// Sets the currents for a white point. While lit, a light sensor on SENS1 then corrects them: it reads the dark
    /// and each colour alone, and the currents are solved again for the light that the LEDs really give.
    /// </summary>
    internal sealed class WhiteCommand
    {
        // Light is not quite proportional to current, so the second round measures at the corrected currents.
        private const int Rounds = 2;

        private readonly Call _call;
        private readonly Firmware _firmware;
        private readonly Light _light;
        private readonly LedCurrents _currents;
        private readonly Meter? _meter;
        private readonly WhitePoint _white;
        private readonly StrobeTable? _table;
        private readonly int[] _sharesPpm = new int[Colour.Count];
        private readonly int[] _originalCodes;
        private StrobeTable? _probe;
        private double _luminance;
        private int _colour = Colour.Dark;
        private int _darkUv;
        private int _round;

        private WhiteCommand(Call call, LedCurrents currents, Meter? meter)
        {
            _call = call;
            _firmware = call.Firmware;
            _light = _firmware.Light;
            _currents = currents;
            _meter = meter;
            _white = new WhitePoint(_firmware.Settings);
            _table = _light.Table;
            _originalCodes = currents.CopyCodes();
        }

        private enum Stage
        {
            Aim,
            Weigh,
            Solve,
            Probe,
            Settle,
            Read,
            Resume,
            Report,
        }

        private bool UsesSensor => _table != null && _meter != null && _firmware.Settings.Has(Key.WhiteRedMvPerA);

        public static bool Step(Call call, LedCurrents currents, Meter? meter) =>
            ((WhiteCommand)(call.State ??= new WhiteCommand(call, currents, meter))).Step();

        private bool Step()
        {
            var stage = (Stage)_call.Stage;
            if (stage is > Stage.Solve and < Stage.Report || _round > 0 && stage == Stage.Solve)
            {
                // Light that a fault or the lease has ended must not come back.
                if (_call.HasFault || _light.Table != _probe
                    || (_firmware.Lease.LengthMs > 0 && _firmware.Lease.DueUs == Activity.Never))
                {
                    Undo();
                    return _call.HasFault
                        ? _call.EndWithFault()
                        : _call.End(Refusal.State("the light ended during the correction"));
                }
            }

            return stage switch
            {
                Stage.Aim => _call.ArgumentCount == 2 ? _call.Next(Aim()) : _call.EndWithUsage(),
                Stage.Weigh => _call.Next(Weigh()),
                Stage.Solve => Solve(),
                Stage.Probe => Probe(),
                Stage.Settle => Settle(),
                Stage.Read => _meter!.IsBusy ? _call.Wait() : Read(),
                Stage.Resume => Resume(null),
                _ => _light.IsSettled || _call.HasFault ? Report() : _call.Wait(),
            };
        }

        private Refusal? Aim()
        {
            Settings settings = _firmware.Settings;
            long y = 0;
            return Parse.Number(_call.Words[1], 4, out long x)
                ?? Parse.Number(_call.Words[2], 4, out y)
                ?? settings.Require(Key.WhiteRedX, UsesSensor ? Key.WhiteBlueMvPerA : Key.WhiteBlueLmPerA, "white")
                ?? (UsesSensor ? settings.Require(Key.MeasureFullScaleMv, Key.MeasureFullScaleMv, "white") : null)
                ?? _white.Aim(x, y);
        }

        private Refusal? Weigh()
        {
            if (_table != null && _table.ColourSet != LedDrive.AllColours)
            {
                return Refusal.State("white needs all three colours in the strobe, or the light off");
            }

            for (int colour = 0; colour < Colour.Count; colour++)
            {
                _sharesPpm[colour] = _table == null ? Ppm.Full / Colour.Count : _table.SharePpm(colour);
            }

            _luminance = _white.Luminance(_currents, _sharesPpm);
            _probe = _table;
            return UsesSensor && _light.IsTimed
                ? Refusal.State("the sensor's readings would spoil the exposure")
                : null;
        }

        private bool Solve()
        {
            int[] codes = new int[Colour.Count];
            Refusal? refusal = _white.Solve(_currents, _sharesPpm, _luminance, codes)
                ?? LedCommand.Apply(_light, _currents, codes);
            if (refusal != null)
            {
                return _round == 0 ? _call.End(refusal) : Resume(refusal);
            }

            if (UsesSensor)
            {
                _firmware.EndAutostart();
                _call.OnCancel = Undo;
            }

            _call.Stage = (int)(!UsesSensor ? Stage.Report : _round++ < Rounds ? Stage.Probe : Stage.Resume);
            return false;
        }

        private bool Probe()
        {
            if (_colour == Colour.Dark)
            {
                _light.Off();
                _probe = null;
                return _call.Next();
            }

            Refusal? refusal = _light.Engine.Compile(StrobeRequest.Solid(_colour), out StrobeTable solid)
                ?? _light.Check?.Invoke(solid);
            if (refusal != null)
            {
                return Resume(refusal);
            }

            _light.Play(_probe = solid, 0);
            return _call.Next();
        }

        private bool Settle()
        {
            if (!_light.IsSettled || _light.IsRising)
            {
                return _call.Wait();
            }

            _meter!.Start(MeterInput.Sens1);
            return _call.Next();
        }

        private bool Read()
        {
            int sensorUv = _meter!.ResultUv;
            _call.Stage = (int)Stage.Probe;
            if (_colour == Colour.Dark)
            {
                _darkUv = sensorUv;
                _colour = Colour.Red;
                return false;
            }

            double currentA = Ppm.Of(_currents.Scale.Microamps(_currents.Codes[_colour]), _light.LevelPpm) / 1e6;
            double gain =
                (sensorUv - _darkUv) / (currentA * _firmware.Settings.Number(Key.WhiteRedMvPerA + _colour) * 1000);
            if (sensorUv < 0 || gain is < 0.5 or > 2)
            {
                return Resume(Refusal.Range("SENS1 reads under half or over twice " +
                    _firmware.Settings.Keys.NameOf(Key.WhiteRedMvPerA + _colour) + "; check the sensor"));
            }

            _white.Gains[_colour++] = gain;
            if (_colour == Colour.Count)
            {
                // The new currents are judged against the strobe that they are for, and not this solid colour.
                _light.Off();
                _probe = null;
                _colour = Colour.Red;
                _call.Stage = (int)Stage.Solve;
            }

            return false;
        }

        private bool Resume(Refusal? refusal)
        {
            refusal ??= _light.Objection(_table!);
            if (refusal != null)
            {
                Undo();
            }

            _light.Play(_table!, 0);
            return _call.Next(refusal);
        }

        private void Undo()
        {
            _meter!.Release();
            _light.Off();
            _currents.Set(_originalCodes);
            _light.Adjust();
        }

        private bool Report()
        {
            _call.Print(LedCommand.Describe(_currents));
            _call.Print("shares=" + (_table == null ? "equal" : "strobe") + " sensor=" +
                (UsesSensor ? "sens1" : "none"));
            return !UsesSensor || _light.Table == null || _call.Reply(_light.Table.Describe());
        }
    }
}
