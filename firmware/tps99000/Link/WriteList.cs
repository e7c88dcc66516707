using NfProj.Profiles;

namespace NfProj.Tps99000
{
    /// <summary>
    /// Reads and checks a write list, a word a step. The lists stand in for registers that are not public.
    /// </summary>
    internal sealed class WriteList
    {
        /// <summary>The lists that go with the light must not keep it waiting.</summary>
        private const int MostQuickWrites = 4;
        private const int LongestPauseMs = 100;

        public readonly string Text;

        /// <summary>The largest value of <c>close</c>, on which the list's verdict depends.</summary>
        public readonly int CloseUs;
        public Refusal? Refusal;
        public int Count;
        public int HighestAddress;

        /// <summary>Bit n is set if an address is n, modulo 64.</summary>
        public long AddressBits;

        private readonly Settings _settings;
        private readonly Key _key;
        private readonly string[] _words;
        private readonly ListedWrite[] _writes;
        private int _next;
        private int _inputsUsed;

        public WriteList(Settings settings, Key key)
        {
            _settings = settings;
            _key = key;
            Text = settings.Text(key);
            CloseUs = CloseUsOf(settings, key);
            _words = Text.ToLower().Split(' ');
            _writes = new ListedWrite[_words.Length];
        }

        public bool IsRead => Refusal != null || _next == _words.Length;

        private bool IsQuick => _key is not (TpsKey.WriteLimit or TpsKey.WriteRails or TpsKey.WritePark);

        private int AllowedInputs => _key switch
        {
            TpsKey.WriteLevel => (7 << ListInput.Red) | (1 << ListInput.Gain),
            TpsKey.WriteClear => 1 << ListInput.Flags,
            TpsKey.WriteAdc => 3 << ListInput.First,
            TpsKey.WriteWd1On or TpsKey.WriteWd2On => 3 << ListInput.OpenUs,
            _ => 0,
        };

        public static int CloseUsOf(Settings settings, Key key) => key == TpsKey.WriteWd1On
            ? settings.Number(Key.WatchdogCloseMs) * 1000
            : settings.Number(TpsKey.Wd2CloseUs);

        /// <summary>Reads the rest, and returns the writes.</summary>
        public ListedWrite[] Finish()
        {
            while (!IsRead)
            {
                Step();
            }

            var writes = new ListedWrite[Count];
            System.Array.Copy(_writes, writes, Count);
            return writes;
        }

        public void Step()
        {
            string word = _words[_next++];
            string? problem = word.Length == 0 ? null : word.EndsWith("ms") ? ReadPause(word) : ReadWrite(word);
            problem = problem != null ? "has '" + word + "', which " + problem : IsRead ? CheckWhole() : null;
            Refusal = problem == null ? null : Refusal.Syntax(_settings.Keys.NameOf(_key) + " " + problem).At(_key);
        }

        private string? ReadPause(string word)
        {
            if (IsQuick || Count == 0)
            {
                return "is a pause where none can be";
            }

            bool isNumber = ListedWrite.IsWord(word.Substring(0, word.Length - 2), out int pauseMs);
            ListedWrite last = _writes[Count - 1];
            last.PauseMs += pauseMs;
            return isNumber && last.PauseMs <= LongestPauseMs ? null : "is not a pause of up to 100 ms";
        }

        private string? ReadWrite(string word)
        {
            ListedWrite write = _writes[Count++] = new ListedWrite();
            if (write.Parse(word) is { } problem)
            {
                return problem;
            }

            _inputsUsed |= write.InputsUsed();
            AddressBits |= 1L << (write.Address & 63);
            HighestAddress = write.Address > HighestAddress ? write.Address : HighestAddress;
            const int reference = DimmingTable.TopReference;
            int[] largestInputs = { reference, reference, reference, 13, 0xFFFF, 31, 31, CloseUs, CloseUs };
            return write switch
            {
                _ when IsQuick && Count > MostQuickWrites => "is one too many: this list holds at most 4 writes",
                _ when PublicRegisters.Has(write.Address) =>
                    "is a status register: it is read-only, or writing 1 sets its flags",
                _ when (_inputsUsed & ~AllowedInputs) != 0 =>
                    "uses a name that this list lacks; it has " + Format.OrNone(Names()),
                _ when _key == TpsKey.WriteLimit && !write.ReadsBack => "must read back, as the LEDs depend on it",
                _ when write.Value(largestInputs) > FrameLayout.DataMask => "can pass 16 bits",
                _ => null,
            };
        }

        private string? CheckWhole()
        {
            if (Count == 0)
            {
                return Text.Length == 0 ? null : "is only spaces";
            }

            // A level or a sample that ignored one of its inputs would be wrong without a sign.
            bool needsAll = _key is TpsKey.WriteLevel or TpsKey.WriteAdc;
            return needsAll && _inputsUsed != AllowedInputs ? "must use each of " + Names() : null;
        }

        private string Names()
        {
            string[] names = ListedWrite.InputNames.Split(' ');
            string list = string.Empty;
            for (int i = 0; i < names.Length; i++)
            {
                list = ((AllowedInputs >> i) & 1) == 0 ? list : Format.Append(list, names[i]);
            }

            return list;
        }
    }
}
