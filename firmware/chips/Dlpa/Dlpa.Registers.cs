using NfProj.Profiles;
using static NfProj.Chips.DlpaChip;

namespace NfProj.Chips
{
    // What the profile and the user may put in the registers.
    internal sealed partial class Dlpa
    {
        /// <summary>The address of a register that another part of the firmware has taken for itself.</summary>
        public int ReservedAddress = -1;

        private bool _hasUserWrites;

        /// <summary>The system register as the profile asks for it.</summary>
        public byte SystemValue() => (byte)(
            (_settings.Flag(Key.LedPackage) ? Registers.MaskOf("MAP") : 0)
            | (_settings.Flag(Key.LedDirectMode) ? Registers.MaskOf("DIRECT_MODE") : 0));

        public override Refusal? Objection(Settings settings) => Currents.Objection(settings);

        public override void Configure(Key key)
        {
            if (key == Key.LedRlimMohm)
            {
                Currents.Configure();
            }
            else if (DlpaOptions.FieldOf(Chip, key) is { Address: < DlpaBus.HeldCount } field
                && (field.Mask & _drive.OwnedBits(field.Address)) == 0)
            {
                int value = DlpaOptions.Encode(Chip, _settings, key, field);
                Keeper.Want(field.Address, field.Into(Keeper.Wanted[field.Address], value));
            }
        }

        public override Refusal? ReadRegister(int address, out int value)
        {
            if (address == StatusAddress)
            {
                ReadStatus();
                value = _status;
            }
            else
            {
                value = _bus.Read(address, 1);
            }

            return null;
        }

        public override Refusal? WriteRegister(int address, int value)
        {
            if (address >= DlpaBus.HeldCount)
            {
                return Refusal.State("that register is behind the password; use eeprom, or the profile's keys");
            }

            int owned = address == MaskAddress || address == ReservedAddress ? 0xFF : _drive.OwnedBits(address);
            if (address == EnableAddress)
            {
                owned |= Registers.MaskOf("DMD_EN") | Registers.MaskOf("FAST_SHUTDOWN_EN");
            }

            int contested = (value ^ Keeper.Wanted[address]) & owned;
            if (contested != 0)
            {
                return Refusal.State("the firmware keeps " + Registers.At(address)!.Flags(contested) +
                    " for the safety rules; use power, led, strobe or config");
            }

            _hasUserWrites = true;
            Keeper.Want(address, value);
            return null;
        }

        // A user's write lasts until PROJ_ON falls, as it would on the bare chip.
        private string? ForgetUserWrites()
        {
            if (_hasUserWrites)
            {
                _hasUserWrites = false;
                ConfigureOptions();
                if (Registers.Find("AFE_SEL") is { } input)
                {
                    Keeper.Want(input.Address, 0);
                }
            }

            return null;
        }

        private void ConfigureOptions()
        {
            for (Key key = DlpaOptions.First; key <= DlpaOptions.Last; key++)
            {
                Configure(key);
            }
        }
    }
}
