using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Profiles;

namespace NfProj.Measuring
{
    /// <summary>The multiplexer's inputs, numbered as AFE_SEL selects them.</summary>
    internal enum MeterInput
    {
        Sens2,
        Vled,
        Vina,
        Sens1,
        RlimK,
        Sw4,
        Sw5,
        Sw6,
        Vref = 9,
    }

    /// <summary>
    /// The chip's multiplexer, amplifier and comparator as an ADC. A filtered PWM output is the reference, and
    /// successive approximation decides one bit a step.
    /// </summary>
    internal sealed class Meter : Activity
    {
        // As fast as keeps the most steps, which makes the filter's job easy.
        private const int Esp32ReferenceHz = 4000;
        private const int Stm32ReferenceHz = 900;

        /// <summary>The last reading at the multiplexer's input, or -1 if it was above the reference's range.</summary>
        public int ResultUv;

        /// <summary>Goes up whenever the input or the reference is changed.</summary>
        public int Generation;

        private readonly Settings _settings;
        private readonly Dlpa _dlpa;
        private readonly IClock _clock;
        private readonly IPwmOutput _reference;
        private readonly IInputPin _comparator;
        private readonly Field _select;
        private readonly int _steps;
        private MeterInput _input;
        private int _gainCode;
        private bool _skipsCalibration;
        private bool _isSettling;

        // The input lies from _low up to, but not including, _high.
        private int _low;
        private int _high;

        private Meter(IBoard board, Settings settings, Dlpa dlpa, Field select)
        {
            _settings = settings;
            _dlpa = dlpa;
            _select = select;
            _clock = board.Clock;
            int hertz = settings.Mcu == McuKind.Stm32F769 ? Stm32ReferenceHz : Esp32ReferenceHz;
            _steps = Mcu.PwmSteps(settings.Mcu, hertz);
            _comparator = board.OpenInput(settings.Number(Key.PinCmpOut));
            _reference = board.OpenPwm(settings.Number(Key.PinPwmIn), PwmTimer.Reference);
            _reference.SetFrequency(hertz);
        }

        public bool IsBusy => DueUs != Never;

        public int SettleUs => _settings.Number(Key.MeasureSettleMs) * 1000;

        private int FullScaleUv => _settings.Number(Key.MeasureFullScaleMv) * 1000;

        /// <summary>The meter, or null if the chip documents none or the board has not wired it.</summary>
        public static Meter? Open(IBoard board, Settings settings, Dlpa dlpa) =>
            settings.HasPin(Key.PinCmpOut) && settings.HasPin(Key.PinPwmIn)
                && dlpa.Registers.Find("AFE_SEL") is { } select
                ? new Meter(board, settings, dlpa, select)
                : null;

        public bool Has(MeterInput input) => (int)input <= _select.Max;

        /// <summary>Starts a reading, at the gain that the datasheets recommend for the input.</summary>
        public void Start(MeterInput input)
        {
            _input = input;
            _gainCode = input == MeterInput.RlimK ? 3 : input is >= MeterInput.Sw4 and <= MeterInput.Sw6 ? 2 : 1;
            _skipsCalibration = false;
            Convert();
        }

        /// <summary>Stops any reading and switches the amplifier off.</summary>
        public void Release()
        {
            DueUs = Never;
            Generation++;
            _dlpa.Keeper.Want(_select.Address, 0);
        }

        /// <summary>
        /// Leaves the comparator watching VINA against a threshold, and keeps its register from the user.
        /// </summary>
        public void Watch(int thresholdUv)
        {
            Select(MeterInput.Vina, 1, false);
            _dlpa.ReservedAddress = _select.Address;
            long step = (long)thresholdUv * _steps / FullScaleUv;
            SetReference(step < _steps ? (int)step : _steps);
        }

        public bool IsAboveReference() => _comparator.IsHigh() != _settings.Flag(Key.MeasureCmpInverted);

        public override void Step(long nowUs)
        {
            if (!_dlpa.IsAwake || _dlpa.HasFailed)
            {
                Release();
                return;
            }

            int trial = (_low + _high) / 2;
            _isSettling = !_isSettling;
            if (_isSettling)
            {
                // The amplifier needs 52 us, which the filter's settling covers many times.
                SetReference(trial);
                DueUs = _clock.NowUs() + SettleUs;
                return;
            }

            DueUs = Now;
            if (IsAboveReference())
            {
                _low = trial;
            }
            else
            {
                _high = trial;
            }

            if (_high - _low == 1)
            {
                Finish();
            }
        }

        private void Finish()
        {
            int gainTenths = _gainCode == 3 ? 180 : _gainCode == 2 ? 95 : 10;
            bool isOverRange = _high == _steps;
            ResultUv = isOverRange ? -1 : (int)((long)FullScaleUv * (_low + _high) * 5 / _steps / gainTenths);

            // The factory calibration suits small signals, and the datasheets turn it off above these.
            bool wantsSkip = _gainCode > 1 && ResultUv > (_input == MeterInput.RlimK ? 100_000 : 200_000);
            if (isOverRange && _gainCode > 1)
            {
                _gainCode--;
                _skipsCalibration = true;
                Convert();
            }
            else if (wantsSkip && !_skipsCalibration)
            {
                _skipsCalibration = true;
                Convert();
            }
            else
            {
                Release();
            }
        }

        private void Convert()
        {
            Select(_input, _gainCode, _skipsCalibration);
            _low = 0;
            _high = _steps;
            _isSettling = false;
            DueUs = Now;
        }

        private void Select(MeterInput input, int gainCode, bool skipsCalibration)
        {
            RegisterMap map = _dlpa.Registers;
            int value = map.MaskOf("AFE_EN") | (skipsCalibration ? map.MaskOf("AFE_CAL_DIS") : 0);
            _dlpa.Keeper.Want(_select.Address, _select.Into(map.Find("AFE_GAIN")!.Into(value, gainCode), (int)input));
            Generation++;
        }

        // On ESP32, once any channel has been stopped, a duty reaches the hardware only with a start.
        private void SetReference(int step)
        {
            _reference.SetDuty(Mcu.PwmDuty(step, _steps));
            _reference.Start();
        }
    }
}
