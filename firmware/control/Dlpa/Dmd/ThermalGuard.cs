using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Lighting;
using NfProj.Profiles;
using NfProj.Supervision;

namespace NfProj.Thermal
{
    /// <summary>Keeps a DLP471TP's array below its limit: less light as it nears it, and a fault above it.</summary>
    internal sealed class ThermalGuard : Activity
    {
        public const string Starting = "STARTING";

        private const int PollUs = 60_000;
        private const int StaleAfterUs = 1_000_000;
        private const int ReadyDeadlineMs = 1500;
        private const int ColdHysteresisMc = 1000;

        // The THERM pin is the backstop for a firmware that has stopped, so it trips a little after the firmware would.
        private const int ThermMarginMc = 2000;

        public readonly int LimitMc;

        /// <summary>What is wrong with the sensor, as a flag; null while <see cref="SensorMc"/> is good.</summary>
        public string? Trouble = Starting;
        public int SensorMc;

        private readonly Settings _settings;
        private readonly IClock _clock;
        private readonly Supervisor _supervisor;
        private readonly Light _light;
        private readonly DmdLight _dmdLight;
        private readonly Tmp411 _sensor;

        // Counts through the settings as they are written, then through the three transfers of each reading.
        private int _stage = -1;
        private int _nextSetting;
        private int _readingMc;
        private long _readAtUs;
        private bool _isInTransfer;

        public ThermalGuard(IBoard board, Settings settings, Supervisor supervisor, Light light, LedCurrents currents)
        {
            _settings = settings;
            _clock = board.Clock;
            _supervisor = supervisor;
            _light = light;
            _dmdLight = new DmdLight(settings, currents);
            Dlp471Tp.ReadLimit(settings, out LimitMc);
            II2cLink link = board.OpenI2c(
                settings.Number(Key.SensorBus),
                settings.Number(Key.SensorAddress),
                settings.Number(Key.PinI2cSda),
                settings.Number(Key.PinI2cScl));
            int thermMc = LimitMc + ThermMarginMc - ArrayAt(0, 0);
            _sensor = new Tmp411(link, settings.Number(Key.SensorNFactor), (thermMc + 999) / 1000);
            light.Check = _dmdLight.CheckDensity;
            supervisor.Precondition = new PowerStep("dmd-sensor", () => Trouble ?? (ArrayMc > LimitMc ? "hot" : null))
                .Within(ReadyDeadlineMs, "reading", Cause.Sensor);
            DueUs = Now;
        }

        public int ArrayMc => ArrayAt(SensorMc, _light.IsOn ? Ppm.Of(FullMw, _light.LevelPpm) : 0);

        private int FullMw => _light.Table == null ? 0 : _dmdLight.IncidentMw(_light.Table);

        public override void Step(long nowUs)
        {
            if (_isInTransfer)
            {
                // The last step threw, so the reading that it belonged to is incomplete.
                _isInTransfer = false;
                Lose("NO_ACK", nowUs);
                return;
            }

            _isInTransfer = true;
            int stage = _stage++ - _sensor.SettingCount;
            DueUs = stage == -1 ? nowUs + Tmp411.SettleUs : Now;
            string? trouble = stage switch
            {
                < 0 => _stage == 0 ? _sensor.Identify() : _sensor.WriteSetting(_stage - 1),
                0 => _sensor.ReadRemote(out _readingMc),
                1 => _sensor.CheckDiode(),

                // The range is checked with every reading, and one other setting in turn.
                2 => _sensor.CheckSetting(0),
                3 => _sensor.CheckSetting(_nextSetting = (_nextSetting % 3) + 1),
                _ => null,
            };
            _isInTransfer = false;
            if (trouble == null && stage >= 4)
            {
                bool wasStale = Trouble == null && nowUs - _readAtUs > StaleAfterUs && _light.IsOn;
                _readAtUs = nowUs;
                _stage = _sensor.SettingCount;
                DueUs = nowUs + PollUs;
                trouble = wasStale ? "STALE" : null;
                Accept();
            }

            if (trouble != null)
            {
                Lose(trouble, nowUs);
            }
        }

        private int ArrayAt(int sensorMc, int incidentMw) =>
            Dlp471Tp.ArrayMc(sensorMc + (_settings.Number(Key.SensorOffsetC) * 100), incidentMw);

        private void Derate()
        {
            // The level at which the array, heated by that very level, sits as far into the band as the light is down.
            // Solving for it leaves nothing to oscillate.
            int dimmedMw = Ppm.Of(FullMw, _light.Level.DimPpm);
            long headroomMc = LimitMc - ArrayAt(SensorMc, 0);
            long spanMc = (_settings.Number(Key.DmdDerateBandC) * 100) + ArrayAt(0, dimmedMw) - ArrayAt(0, 0);
            long percent = headroomMc * 100 / spanMc;
            int levelPpm = (int)(percent > 100 ? 100 : percent < 1 ? 1 : percent) * Ppm.Percent;

            // It rises only by two steps or more, so that the sensor's last bit does not make the light hunt.
            int risePpm = levelPpm - _light.Level.ThermalPpm;
            if (risePpm < 0 || risePpm > 2 * Ppm.Percent || (risePpm > 0 && levelPpm == Ppm.Full))
            {
                _light.Level.ThermalPpm = levelPpm;
                _light.Adjust();
            }
        }

        private void Accept()
        {
            Trouble = null;
            SensorMc = _readingMc;

            // Derating comes first: light that is about to be turned down is no reason for a fault.
            Derate();
            int arrayMc = ArrayMc;
            bool wasCold = _supervisor.BoardWarnings != 0;
            bool isCold = arrayMc < Dlp471Tp.LowestArrayMc + (wasCold ? ColdHysteresisMc : 0);
            _supervisor.BoardWarnings = isCold ? Causes.Bit(Cause.DmdCold) : 0;
            if ((_light.IsSettled ? arrayMc : ArrayAt(SensorMc, 0)) > LimitMc && IsPowered())
            {
                string detail = " array_c=" + Format.Fixed(arrayMc / 100, 1) + " limit_c=" + Format.Fixed(LimitMc / 100, 1);
                _supervisor.Fail(new Diagnosis(Cause.DmdHot, string.Empty, detail));
            }
        }

        private void Lose(string trouble, long nowUs)
        {
            bool wasGood = Trouble == null;
            Trouble = trouble;
            _stage = -1;

            // A stuck bus blocks the interpreter for up to a second, so the next try waits ten times as long.
            DueUs = nowUs + PollUs + (10 * (_clock.NowUs() - nowUs));
            if (wasGood && IsPowered())
            {
                _supervisor.Fail(new Diagnosis(Cause.Sensor, trouble, string.Empty));
            }
        }

        private bool IsPowered() => _supervisor.State is PowerState.Starting or PowerState.Ready;
    }
}
