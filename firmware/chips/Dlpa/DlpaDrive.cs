using NfProj.Profiles;
using static NfProj.Chips.DlpaChip;

namespace NfProj.Chips
{
    /// <summary>The LED driver of a DLPA chip: current codes, their transient limit, and the converter's enable.</summary>
    internal sealed class DlpaDrive : LedDrive
    {
        /// <summary>The supply has dropped, and the chip's automatic blanking is to be released for lower currents.</summary>
        public bool SupplyIsLow;

        private readonly RegisterKeeper _keeper;
        private readonly LedCurrents _currents;
        private readonly Settings _settings;
        private readonly int _enableBit;
        private readonly int _autoOffBit;
        private readonly int _transientShift;
        private readonly Field? _redSwitch;
        private bool _isEnabled;

        public DlpaDrive(RegisterKeeper keeper, LedCurrents currents, Settings settings)
        {
            _keeper = keeper;
            _currents = currents;
            _settings = settings;
            DlpaChip chip = currents.Scale.Chip;
            _enableBit = chip.Registers.MaskOf(chip.LedEnableField);
            _autoOffBit = chip.Registers.MaskOf("ILLUM_LED_AUTO_OFF_EN");
            _transientShift = chip.Registers.Find(chip.TransientField)!.Shift;
            _redSwitch = chip.Registers.Find("SW4");
        }

        public override bool IsSettled => _keeper.IsSettled;

        /// <summary>The bits of a register that this class alone may set.</summary>
        public int OwnedBits(int address) => address switch
        {
            EnableAddress => _enableBit | _autoOffBit,
            >= TransientAddress and <= LastCurrentAddress => 0xFF,
            _ => _redSwitch != null && address == _redSwitch.Address ? _redSwitch.Mask * AllColours : 0,
        };

        public override int LowestAmplitudePpm(int colour)
        {
            int code = _currents.Codes[colour];
            CurrentScale scale = _currents.Scale;
            return code == 0 ? 0 : (int)(scale.SensePv(scale.Chip.MinCode) * Ppm.Full / scale.SensePv(code));
        }

        public override int RatedLevelPpm(int supplyMv)
        {
            CurrentScale scale = _currents.Scale;
            int ratedMa = scale.Chip.RatedMa(supplyMv);
            int ratedCode = ratedMa == int.MaxValue ? scale.Chip.MaxCode : scale.HighestCode(ratedMa);
            int highest = 0;
            foreach (int code in _currents.Codes)
            {
                highest = code > highest ? code : highest;
            }

            return highest <= ratedCode ? Ppm.Full : (int)(scale.SensePv(ratedCode) * Ppm.Full / scale.SensePv(highest));
        }

        public override void SetLevel(int levelPpm, int colours, bool supplyIsLow)
        {
            CurrentScale scale = _currents.Scale;
            byte[] wanted = _keeper.Wanted;

            // The limits belong to the switches, and in the other package red's is not SW4.
            int limited = _settings.Flag(Key.LedPackage)
                ? AllColours
                : 1 | (_settings.Number(Key.LedLimitGreen) << 1) | (_settings.Number(Key.LedLimitBlue) << 2);
            int highestLimited = 0;
            bool changed = false;
            for (int colour = 0; colour < Colour.Count; colour++)
            {
                int code = ((colours >> colour) & 1) * _currents.Codes[colour];
                if (code != 0 && levelPpm < Ppm.Full)
                {
                    code = scale.NearestCodeToSense(scale.SensePv(code) * levelPpm / Ppm.Full);
                    code = code > scale.Chip.MinCode ? code : scale.Chip.MinCode;
                }

                int high = FirstCurrentAddress + (2 * colour);
                changed |= code != ((wanted[high] << 8) | wanted[high + 1]);
                wanted[high] = (byte)(code >> 8);
                wanted[high + 1] = (byte)code;
                if (code > highestLimited && ((limited >> colour) & 1) != 0)
                {
                    highestLimited = code;
                }
            }

            // The limited colours share one step, so it must clear the highest of them.
            int transient = (scale.TransientStep(highestLimited) << _transientShift) | limited;
            if (changed || transient != wanted[TransientAddress])
            {
                wanted[TransientAddress] = (byte)transient;
                _keeper.WantCurrents();
            }

            SupplyIsLow = supplyIsLow;
            if (_autoOffBit != 0)
            {
                _keeper.WantBits(EnableAddress, _autoOffBit, _settings.Flag(Key.LedAutoOff) && !supplyIsLow);
            }
        }

        // In direct mode LED_SEL names the same colour as the switch, since no datasheet says which picks the DAC.
        public override void Enable(int solidColour)
        {
            if (_redSwitch != null && _settings.Flag(Key.LedDirectMode))
            {
                _keeper.WantBits(_redSwitch.Address, _redSwitch.Mask << solidColour, true);
            }

            _isEnabled = true;
            _keeper.SwitchNow(_enableBit, _enableBit);
        }

        public override void Cut()
        {
            if (!_isEnabled)
            {
                return;
            }

            // DMD_EN shares the register. Set, it would restart rails that a fault took down; cleared on the word of
            // one garbled read, it would drop them unparked. With no current the LEDs are as dark.
            if (_keeper.MayHaveDroppedRails)
            {
                _keeper.ZeroCurrentsNow();
            }
            else
            {
                _keeper.SwitchNow(_enableBit, 0);
            }

            Forget();
        }

        /// <summary>The converter is off, by <see cref="Cut"/> or because PROJ_ON fell.</summary>
        public void Forget()
        {
            _isEnabled = false;
            _keeper.WantBits(EnableAddress, _enableBit, false);
            if (_redSwitch != null)
            {
                _keeper.WantBits(_redSwitch.Address, _redSwitch.Mask * AllColours, false);
            }
        }
    }
}
