using NfProj.Profiles;

namespace NfProj.Storage
{
    /// <summary>
    /// The stored form of the settings: ASCII lines of a version, the board's name, each changed key, and the CRC-32
    /// of all before it. A record is sealed a few bytes a step.
    /// </summary>
    internal sealed class SettingsRecord
    {
        private const string CrcKey = "crc32=";
        private const int CrcLineLength = 17;
        private const int BytesPerStep = 32;
        private const int LongestRecord = 8192;

        public readonly byte[] Bytes;
        private readonly int[] _nibbleCrcs = NibbleCrcs();
        private string _text;
        private int _sealed;
        private int _crc = -1;

        public SettingsRecord(string text)
        {
            _text = text;
            Bytes = new byte[text.Length + CrcLineLength];
        }

        /// <summary>
        /// A record belongs to the profile's sense resistor and limits too: it must not outvote an image made for a
        /// weaker LED.
        /// </summary>
        public static string Header(Settings profile)
        {
            string header = "nf.proj settings 1\nboard=" + profile.Text(Key.Name);
            for (Key key = Key.LedRlimMohm; key <= Key.LedBlueMaxMa; key++)
            {
                header += " " + profile.Format(key);
            }

            return header + "\n";
        }

        /// <summary>The text of a whole, undamaged record without its CRC line; otherwise null.</summary>
        public static string? Open(byte[]? bytes)
        {
            if (bytes == null || bytes.Length is <= CrcLineLength or > LongestRecord)
            {
                return null;
            }

            char[] symbols = new char[bytes.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                if (bytes[i] is 0 or > 0x7E)
                {
                    return null;
                }

                symbols[i] = (char)bytes[i];
            }

            var record = new SettingsRecord(new string(symbols, 0, symbols.Length - CrcLineLength));
            string text = record._text;
            while (!record.Step())
            {
            }

            return record._text == new string(symbols) ? text : null;
        }

        /// <summary>Returns true once <see cref="Bytes"/> is complete.</summary>
        public bool Step()
        {
            int textLength = Bytes.Length - CrcLineLength;
            if (_sealed == textLength)
            {
                _text += CrcKey + Format.Hex(~_crc, 8) + "\n";
            }

            int left = (_sealed < textLength ? textLength : Bytes.Length) - _sealed;
            int crc = _crc;
            foreach (char symbol in _text.ToCharArray(_sealed, left < BytesPerStep ? left : BytesPerStep))
            {
                Bytes[_sealed++] = (byte)symbol;
                crc ^= symbol;
                crc = ((crc >> 4) & 0x0FFFFFFF) ^ _nibbleCrcs[crc & 15];
                crc = ((crc >> 4) & 0x0FFFFFFF) ^ _nibbleCrcs[crc & 15];
            }

            _crc = crc;
            return _sealed == Bytes.Length;
        }

        // The polynomial of zip and Ethernet. It is kept in an int, as the interpreter mistreats uint.
        private static int[] NibbleCrcs()
        {
            int[] table = new int[16];
            int entry = -0x12477CE0;
            for (int bit = 8; bit > 0; bit >>= 1)
            {
                for (int nibble = 0; nibble < 16; nibble += 2 * bit)
                {
                    table[nibble + bit] = table[nibble] ^ entry;
                }

                entry = (entry >> 1) & 0x7FFFFFFF;
            }

            return table;
        }
    }
}
