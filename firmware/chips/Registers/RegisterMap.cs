using System;

namespace NfProj.Chips
{
    /// <summary>
    /// A chip's documented registers and fields: the one table behind access, bounds and decoding. It stays a string,
    /// which lives in flash and is searched natively; as objects it would take several kilobytes of heap.
    /// </summary>
    internal sealed class RegisterMap
    {
        private readonly string _rows;

        /// <param name="rows">
        /// Each row is a line feed, then: address, <c>r</c> or <c>w</c>, reset value, name, and its fields.
        /// </param>
        public RegisterMap(string rows) => _rows = rows;

        /// <summary>The register at an address, or null if none is documented.</summary>
        public Register? At(int address) => Row(address) is { } row ? new Register(row) : null;

        /// <summary>
        /// The names of the bits that are set, for an 8-bit register of one-bit fields. It is for a fault's evidence,
        /// where taking every row apart would make the pass too long.
        /// </summary>
        public string SetBits(int address, int value)
        {
            string names = string.Empty;
            string[] words = Row(address)!.Split(' ');
            for (int i = Register.FirstFieldWord; i < words.Length; i++)
            {
                string word = words[i];
                if (((value >> (word[word.Length - 1] - '0')) & 1) != 0)
                {
                    names += "," + word.Substring(0, word.Length - 2);
                }
            }

            return names.TrimStart(',');
        }

        /// <summary>The lowest documented address above this one, or -1.</summary>
        public int After(int address)
        {
            for (int start = 0; start >= 0; start = _rows.IndexOf('\n', start + 1))
            {
                int found = AddressOfRow(start);
                if (found > address)
                {
                    return found;
                }
            }

            return -1;
        }

        /// <summary>The field of that name, or null if the chip has none.</summary>
        public Field? Find(string name)
        {
            int start = _rows.IndexOf(" " + name + ":");
            if (start < 0)
            {
                return null;
            }

            int address = AddressOfRow(_rows.Substring(0, start).LastIndexOf('\n'));
            return new Field(address, Until(start + 1, '\n').Split(' ')[0]);
        }

        /// <summary>The bits of a field in its register, or 0 if the chip has no such field.</summary>
        public int MaskOf(string name) => Find(name) is { } field ? field.Mask : 0;

        private string? Row(int address)
        {
            int start = address is < 0 or > 0xFF ? -1 : _rows.IndexOf("\n" + Format.Hex(address, 2).Substring(2));
            return start < 0 ? null : Until(start + 1, '\n');
        }

        private int AddressOfRow(int start) => Convert.ToInt32(_rows.Substring(start + 1, 2), 16);

        private string Until(int start, char end)
        {
            int stop = _rows.IndexOf(end, start);
            return stop < 0 ? _rows.Substring(start) : _rows.Substring(start, stop - start);
        }
    }
}
