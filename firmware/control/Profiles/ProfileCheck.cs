using NfProj.Lighting;
using NfProj.Supervision;

namespace NfProj.Profiles
{
    /// <summary>The checks that span keys, a key a step. A refusal names the key at fault.</summary>
    internal sealed class ProfileCheck
    {
        public Refusal? Refusal;
        private readonly Settings _settings;
        private readonly ChipFamily _family;
        private readonly PinCheck _pins;
        private StrobeRequest? _bootStrobe;
        private Key _next;

        public ProfileCheck(Settings settings, ChipFamily family)
        {
            _settings = settings;
            _family = family;
            _pins = new PinCheck(settings, family);
        }

        /// <summary>What must be known before a family can be chosen.</summary>
        public static Refusal? CheckIdentity(Settings settings) => settings.Require(Key.Mcu, Key.Chip, "a board");

        public static Refusal? Run(Settings settings, ChipFamily family)
        {
            var check = new ProfileCheck(settings, family);
            while (!check.Step())
            {
            }

            return check.Refusal;
        }

        /// <summary>Returns true once every key has passed, or one has not.</summary>
        public bool Step()
        {
            Key key = _next;
            Refusal = _pins.Check(key) ?? _family.Check(_settings, key) ?? key switch
            {
                Key.SpiBus or Key.ConsoleCom or Key.SensorBus => CheckUnit(key),
                Key.StrobeEngine when _settings.Flag(key) && _settings.Mcu == McuKind.Stm32F769 =>
                    Refusal.Unsupported("strobe.engine=gpio needs a finer clock than the STM32's 1 ms").At(key),
                Key.WatchdogCloseMs => Watchdog.Check(_settings),
                Key.BootStrobe => CheckBootStrobe(),
                Key.DmdPart when _settings.Flag(key) => CheckDlp471Tp(),
                _ => null,
            };
            _next += _family.IsMidKey || _bootStrobe != null ? 0 : 1;
            return Refusal != null || (int)_next == _settings.Keys.Count;
        }

        // One that does not open would cost the console, and with it the means to take the setting back.
        private Refusal? CheckUnit(Key key)
        {
            string units = Mcu.Units(_settings.Mcu, key);
            return Parse.IndexIn(units, _settings.Format(key)) >= 0
                ? null
                : Refusal.Range(_settings.Line(key) + ": this microcontroller has only " + units).At(key);
        }

        private Refusal? CheckDlp471Tp() => _settings.Format(Key.Chip) == "DLPA3005" && _settings.Flag(Key.DmdFitted)
            ? _settings.Require(Key.DmdRedMwPerA, Key.DmdIrPercent, "the DLP471TP")
            : Refusal.Unsupported("dmd.part=DLP471TP needs chip=DLPA3005 and dmd.fitted=true").At(Key.DmdPart);

        private Refusal? CheckBootStrobe()
        {
            Refusal? refusal = null;
            if (_bootStrobe == null && _settings.Text(Key.BootStrobe).Length > 0)
            {
                _bootStrobe = new StrobeRequest(Words.Split(_settings.Text(Key.BootStrobe).ToLower()), 0);
                refusal = !_settings.Flag(Key.BootPowerOn) ? Refusal.State("it needs boot.power_on=true")
                    : _settings.Mcu != McuKind.Stm32F769 ? null
                    : Refusal.State("with no flash to count them in, brown-outs would repeat for ever");
            }
            else if (_bootStrobe != null && _bootStrobe.Step())
            {
                refusal = _bootStrobe.Refusal;
                _bootStrobe = null;
            }

            return refusal == null ? null : Refusal.Range("boot.strobe: " + refusal.Message).At(Key.BootStrobe);
        }
    }
}
