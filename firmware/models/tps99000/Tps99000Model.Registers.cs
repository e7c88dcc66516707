namespace NfProj.Models
{
    // The SPI port, and the flags behind the public registers.
    internal sealed partial class Tps99000Model
    {
        private const int PowerGoodFlag = 1 << 15;
        private const int PulseWidthFlag = 1 << 14;
        private const int RailTimerFlag = 1 << 13;
        private const int ParityFlag = 1 << 12;
        private const int AdcFlag = 1 << 11;
        private const int LedChecksumFlag = 1 << 10;
        private const int Watchdog2Flag = 1 << 7;
        private const int Watchdog1Flag = 1 << 6;
        private const int StateChangeFlag = 1 << 5;
        private const int BrightnessFlag = 1 << 4;
        private const int RailFaultFlag = 1 << 3;
        private const int DieWarningFlag = 1 << 2;
        private const int DieErrorFlag = 1 << 1;
        private const int ProjOnLowFlag = 1;

        // Assumed, as the interrupt mask is not public.
        private const int InterruptingFlags = 0xFFFF & ~(PulseWidthFlag | StateChangeFlag | ProjOnLowFlag);

        private readonly int[] _registers = new int[ExampleRegister.Count];
        private readonly BitPicture _mosi;
        private readonly BitPicture _miso;
        private long _received;
        private int _byteCount;

        // Assumed: flags outlast a pass through OFF, as the reset's cause does, and the control registers do not.
        private int _flags;
        private int _adcFlags;
        private int _railFaults;

        /// <summary>A register's content. No read has a side effect.</summary>
        public int Peek(int address) => address switch
        {
            0x01 => _flags,
            0x05 => (Has(Tps99000Cause.Clock) ? 0 : 8 << 12) | (_lastReset << 5) | (int)State,
            0x0D => _adcFlags,
            0x38 => _railFaults,
            _ => address < _registers.Length ? _registers[address] : 0,
        };

        /// <summary>Whether a frame is a sound read or ADC request, and so changes no output.</summary>
        public bool OnlyLooks(long frame) => _mosi.IsSound(frame) && !Has(Tps99000Cause.Parity) &&
            (!_mosi.IsWrite(frame) || _mosi.Field(frame, 'a') == ExampleRegister.AdcRequest);

        public override void BeginTransfer()
        {
            _received = 0;
            _byteCount = 0;
        }

        public override byte Exchange(byte mosi)
        {
            int index = _byteCount++;
            if (_byteCount * 8 > _mosi.Length)
            {
                return 0;
            }

            _received = BitPicture.WithByte(_received, index, mosi);
            int address = _mosi.Field(_received, 'a');
            return BitPicture.ByteOf(_miso.Compose(_mosi.IsWrite(_received), address, Peek(address)), index);
        }

        /// <summary>
        /// A write acts here. Assumed: one that is short, long or of bad parity is flagged and dropped.
        /// </summary>
        public override void EndTransfer()
        {
            if (BesideController || !ResetzHigh)
            {
                return;
            }

            if (_byteCount * 8 != _mosi.Length || !_mosi.IsSound(_received) || Has(Tps99000Cause.Parity))
            {
                _flags |= ParityFlag;
            }
            else if (_mosi.IsWrite(_received))
            {
                Write(_mosi.Field(_received, 'a'), _mosi.Field(_received, 'd'));
            }
            else
            {
                return;
            }

            Settle();
        }

        private void Write(int address, int value)
        {
            switch (address)
            {
                case 0x01:
                    _flags |= value;
                    break;
                case 0x0D:
                    _adcFlags |= value & 0xFF;
                    break;
                case ExampleRegister.ClearFlags:
                    ClearFlags(value);
                    break;
                case ExampleRegister.Command when value == 2:
                    AskReset(SoftwareReset);
                    break;
                case ExampleRegister.Command:
                    _parkAsked |= value == 1;
                    break;
                case ExampleRegister.AdcRequest:
                    _registers[ExampleRegister.AdcResult] = Convert(value & 0xFF);
                    _registers[ExampleRegister.AdcResult + 1] = Convert(value >> 8);
                    break;
                case >= ExampleRegister.Rails and < ExampleRegister.AdcRequest:
                    _registers[address] = value;
                    _parkAsked &= address != ExampleRegister.Rails || State != TopState.Standby;
                    break;
            }
        }

        private void ClearFlags(int flags)
        {
            _flags &= ~flags;
            _adcFlags = (flags & AdcFlag) == 0 ? _adcFlags : 0;
            _railFaults = (flags & PowerGoodFlag) == 0 ? _railFaults : 0;
        }

        private void RaiseFlags()
        {
            if (BesideController)
            {
                // The controller is assumed to clear a warning at once, so that it follows its cause.
                _flags &= ~(DieWarningFlag | PulseWidthFlag);
            }

            if (Has(Cause.DmdRail) && State is > TopState.Standby and <= TopState.DisplayOn)
            {
                _flags |= State < TopState.DisplayReady ? RailTimerFlag : RailFaultFlag;
                _railFaults |= 1 << 13;
                _parkAsked = true;
            }

            bool running = State >= TopState.Standby;
            _railFaults |= When(MainLow, 1 << 12) |
                When(Has(Cause.Supply) && (running || _mustRestart), (1 << 10) | (1 << 1)) |
                When(running && Has(Tps99000Cause.Ldo), 1 << 7);
            _adcFlags |= When(running && Has(Tps99000Cause.Adc), 1 << 4);
            _flags = (_flags & ~ProjOnLowFlag) | When(!ProjOn, ProjOnLowFlag) |
                When(_railFaults != 0, PowerGoodFlag) |
                When(_adcFlags != 0, AdcFlag) |
                When(Has(Cause.Hot), DieWarningFlag) |
                When(Has(Cause.Overheat), DieErrorFlag) |
                When(running && Has(Tps99000Cause.Checksum), LedChecksumFlag) |
                When(running && Has(Tps99000Cause.OverBright), BrightnessFlag) |
                When(running && Has(Tps99000Cause.PulseWidth), PulseWidthFlag) |
                When(running && Has(Tps99000Cause.Parity), ParityFlag);
        }

        private static int When(bool condition, int bits) => condition ? bits : 0;
    }
}
