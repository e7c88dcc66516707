using NfProj.Chips;

namespace NfProj.Terminal
{
    /// <summary>Registers by name and field. A write goes through the same limits as any other change.</summary>
    internal sealed class RegisterCommand
    {
        private const int HighestAddress = 0x7F;

        private readonly Call _call;
        private readonly Dlpa _dlpa;
        private int _address;
        private int _last;
        private Register? _register;

        private RegisterCommand(Call call, Dlpa dlpa)
        {
            _call = call;
            _dlpa = dlpa;
        }

        public static bool Step(Call call, Dlpa dlpa) =>
            ((RegisterCommand)(call.State ??= new RegisterCommand(call, dlpa))).Step();

        private static bool IsCurrent(int address) =>
            address is >= DlpaChip.FirstCurrentAddress and <= DlpaChip.LastCurrentAddress;

        private bool Step()
        {
            if (_call.Stage == 0)
            {
                return Begin();
            }

            // A status read may itself have found a fault.
            if (_call.Firmware.Supervisor.RequireReady() is { } refusal)
            {
                return _call.End(refusal);
            }

            if (_call.Stage == 1)
            {
                return _call.Next(_call.Verb == "write" ? Write(_register!) : null);
            }

            if (_register != null)
            {
                return _call.Firmware.Light.IsSettled ? Show(_register) : _call.Wait();
            }

            _address = _dlpa.Registers.After(_address);
            _register = _address <= _last ? _dlpa.Registers.At(_address) : null;
            return _register == null;
        }

        private bool Begin()
        {
            int arguments = _call.ArgumentCount - 1;
            bool isWellFormed = _call.Verb switch
            {
                "dump" => arguments == 0,
                "read" => arguments is 1 or 2,
                "write" => arguments == 2,
                _ => false,
            };
            if (!isWellFormed)
            {
                return _call.EndWithUsage();
            }

            int count = arguments == 0 ? HighestAddress + 1 : 1;
            Refusal? refusal = arguments == 0 ? null : _call.ReadNumber(2, "address", HighestAddress, out _address);
            if (refusal == null && arguments == 2)
            {
                refusal = _call.Verb == "read"
                    ? _call.ReadNumber(3, "count", HighestAddress + 1 - _address, out count)
                    : _call.ReadNumber(3, "value", 0xFF, out _call.Index);
            }

            _last = _address + count - 1;
            _register = _dlpa.Registers.At(_address);
            if (refusal == null && _register == null)
            {
                refusal = Refusal.Range(Format.Hex(_address, 2) + " is no documented register; see reg dump");
            }

            return _call.Next(refusal ?? (count == 0 ? Refusal.Range("the count must be 1 or more") : null));
        }

        private Refusal? Write(Register register)
        {
            int value = _call.Index;
            if (!register.IsWritable || (value & ~register.Mask) != 0)
            {
                return Refusal.Range(register.Name + (register.IsWritable
                    ? " has only the bits " + Format.Hex(register.Mask, 2)
                    : " is read-only"));
            }

            LedCurrents currents = _dlpa.Currents;
            if (!IsCurrent(_address))
            {
                return _dlpa.WriteRegister(_address, value);
            }

            if (_call.Firmware.Light.LevelPpm != Ppm.Full)
            {
                return Refusal.State("the light is dimmed or derated; use led");
            }

            // A byte of a current is a change of that current, and takes its transient limit along.
            int place = _address - DlpaChip.FirstCurrentAddress;
            int colour = place / 2;
            int[] codes = currents.CopyCodes();
            int code = codes[colour] = place % 2 == 0
                ? (value << 8) | (codes[colour] & 0xFF)
                : (codes[colour] & 0x300) | value;
            CurrentScale scale = currents.Scale;
            if (code > currents.HighestCode(colour) || (code != 0 && code < scale.Chip.MinCode))
            {
                return Refusal.Range(LedCommand.Describe(colour, scale, code) + " is outside " +
                    Format.Int(scale.Milliamps(scale.Chip.MinCode)) + " to " +
                    Format.Int(scale.Milliamps(currents.HighestCode(colour))) +
                    " mA, the chip's minimum and led." + Colour.Name(colour) + "_max_ma");
            }

            return LedCommand.Apply(_call.Firmware.Light, currents, codes);
        }

        private bool Show(Register register)
        {
            _register = null;
            if (_dlpa.ReadRegister(_address, out int value) is { } refusal)
            {
                return _call.End(refusal);
            }

            string line =
                "addr=" + Format.Hex(_address, 2) + " name=" + register.Name + " value=" + Format.Hex(value, 2);
            foreach (Field field in register.Fields)
            {
                line += " " + field.Name + "=" + Format.Int(field.In(value));
            }

            if (IsCurrent(_address))
            {
                int place = _address - DlpaChip.FirstCurrentAddress;
                _dlpa.ReadRegister(DlpaChip.FirstCurrentAddress + (place ^ 1), out int other);
                int code = (place % 2 == 0 ? (value << 8) | other : (other << 8) | value) & 0x3FF;
                line += " " + LedCommand.Describe(place / 2, _dlpa.Currents.Scale, code);
            }

            _call.Print(line);
            return false;
        }
    }
}
