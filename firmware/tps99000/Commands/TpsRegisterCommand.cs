using NfProj.Chips;
using NfProj.Terminal;

namespace NfProj.Tps99000
{
    /// <summary>The public registers, with states and causes by name. They can be read with PROJ_ON low.</summary>
    internal static class TpsRegisterCommand
    {
        private const int HighestAddress = 0x7F;

        // The stage is the next address plus one, and the index is the address past the last.
        public static bool Step(Call call)
        {
            Pmic chip = call.Firmware.Pmic;
            if (call.Stage == 0)
            {
                return call.Verb == "write" ? call.End(chip.WriteRegister(0, 0)) : Begin(call);
            }

            int address = call.Stage - 1;
            if (call.State is not int value)
            {
                // Making the frame and naming the fields are a pass each.
                Refusal? refusal = chip.ReadRegister(address, out value);
                call.State = value;
                return refusal != null && call.End(refusal);
            }

            call.State = null;
            call.Print("addr=" + Format.Hex(address, 2) + " name=" + PublicRegisters.Name(address) + " value=" +
                Format.Hex(value, 4) + " " + PublicRegisters.Describe(address, value));
            call.Stage = chip.Registers.After(address) + 1;
            return call.Stage == 0 || call.Stage > call.Index;
        }

        private static bool Begin(Call call)
        {
            if (call.Verb == "dump" ? call.ArgumentCount != 1 : call.Verb != "read" || call.ArgumentCount is < 2 or > 3)
            {
                return call.EndWithUsage();
            }

            int address = 0;
            int count = call.Verb == "dump" ? HighestAddress + 1 : 1;
            Refusal? refusal =
                (call.ArgumentCount < 2 ? null : call.ReadNumber(2, "address", HighestAddress, out address)) ??
                (call.ArgumentCount < 3 ? null : call.ReadNumber(3, "count", HighestAddress + 1 - address, out count));
            call.Stage = address;
            call.Index = address + count;
            return call.Next(refusal ?? (count == 0 ? Refusal.Range("the count must be 1 or more") : null));
        }
    }
}
