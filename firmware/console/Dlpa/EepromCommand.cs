using NfProj.Chips;

namespace NfProj.Terminal
{
    /// <summary>
    /// The eight user bytes. A write changes their registers, and a commit programs those into the EEPROM.
    /// </summary>
    internal sealed class EepromCommand
    {
        private const int FirstByteWord = 3;

        private readonly Call _call;
        private readonly Dlpa _dlpa;
        private byte[] _bytes = new byte[0];
        private int _offset;
        private int _parsed;
        private ProtectedWrite? _write;
        private string _line = string.Empty;

        private EepromCommand(Call call, Dlpa dlpa)
        {
            _call = call;
            _dlpa = dlpa;
        }

        public static bool Step(Call call, Dlpa dlpa)
        {
            if (call.State is EepromCommand command)
            {
                return command.Step();
            }

            if (dlpa.Registers.Find("BYTE0") == null)
            {
                return CommandTable.NotOnThisChip(call);
            }

            call.State = command = new EepromCommand(call, dlpa);
            if (call.Verb == "write" && call.Words.Length > FirstByteWord)
            {
                return command.ReadOffset() is { } refusal && call.End(refusal);
            }

            return (call.ArgumentCount != 1 || call.Verb is not ("read" or "commit")) && call.EndWithUsage();
        }

        private Refusal? ReadOffset()
        {
            _bytes = new byte[_call.Words.Length - FirstByteWord];
            Refusal? refusal = _call.ReadNumber(2, "offset", ProtectedWrite.EepromBytes - 1, out _offset);
            bool fits = _offset + _bytes.Length <= ProtectedWrite.EepromBytes;
            return refusal ?? (fits ? null : Refusal.Range("those bytes run past offset 7"));
        }

        private bool Step()
        {
            Refusal? refusal;
            if (_parsed < _bytes.Length)
            {
                refusal = _call.ReadNumber(FirstByteWord + _parsed, "byte", 0xFF, out int value);
                _bytes[_parsed++] = (byte)value;
                return refusal != null && _call.End(refusal);
            }

            refusal = _call.Firmware.Supervisor.RequireReady();
            if (refusal == null && _dlpa.IsUnlocking)
            {
                return _call.Wait();
            }

            if (refusal == null && _write == null && _call.Verb != "read")
            {
                return BeginWrite() is { } objection && _call.End(objection);
            }

            if (refusal != null || _write?.Failure != null)
            {
                return _call.End(refusal ?? Refusal.Storage("the chip did not take the write:" + _write!.Failure));
            }

            _dlpa.ReadRegister(ProtectedWrite.EepromAddress + _call.Index, out int stored);
            _line += " byte" + Format.Int(_call.Index++) + "=" + Format.Hex(stored, 2);
            return _call.Index == ProtectedWrite.EepromBytes && _call.Reply(_line.Trim());
        }

        private Refusal? BeginWrite()
        {
            if (_call.Firmware.Supervisor.Warnings.Has(Cause.LowSupply))
            {
                return Refusal.State("the supply is low, and losing it would corrupt the EEPROM; raise it first");
            }

            _write = _call.Verb == "write"
                ? new ProtectedWrite(ProtectedWrite.EepromAddress + _offset, _bytes)
                : new ProtectedWrite(
                    ProtectedWrite.SystemAddress, new[] { _dlpa.SystemValue() }, _dlpa.Registers.MaskOf("EEPROG"));
            _dlpa.Begin(_write);
            return null;
        }
    }
}
