using NfProj.Profiles;

namespace NfProj.Tps99000
{
    /// <summary>Reads and checks the profile's write lists, which stand in for registers that are not public.</summary>
    internal static class WriteList
    {
        /// <summary>The lists that go with the light must not keep it waiting.</summary>
        private const int MostWritesAtOnce = 4;
        private const int LongestPauseMs = 100;

        public static Refusal? Read(Settings settings, Key key, int highestAddress, out ListedWrite[] writes)
        {
            string[] words = settings.Text(key).ToLower().Split(' ');
            var found = new ListedWrite[words.Length];
            int[] largest = LargestInputs(settings, key);
            bool stepwise = key is TpsKey.WriteLimit or TpsKey.WriteRails or TpsKey.WritePark;
            int count = 0;
            int used = 0;
            writes = found;
            foreach (string word in words)
            {
                string? problem = null;
                if (word.EndsWith("ms"))
                {
                    problem = stepwise && count > 0 ? ReadPause(word, found[count - 1]) :
                        "is a pause where none can be";
                }
                else if (word.Length > 0)
                {
                    ListedWrite write = found[count++] = new ListedWrite();
                    problem = write.Parse(word) ?? Check(write, key, highestAddress, largest);
                    used |= write.InputsUsed;
                }

                if (problem != null)
                {
                    return Refuse(settings, key, "has '" + word + "', which " + problem);
                }
            }

            writes = new ListedWrite[count];
            System.Array.Copy(found, writes, count);
            if (count > MostWritesAtOnce && !stepwise)
            {
                return Refuse(settings, key, "has " + Format.Int(count) + " writes; at most 4 fit in that step");
            }

            // A level or a sample that ignored one of its inputs would be wrong without a sign.
            bool needsAll = count > 0 && key is TpsKey.WriteLevel or TpsKey.WriteAdc;
            return needsAll && used != Allowed(key) ? Refuse(settings, key, "must use each of " + Names(key)) : null;
        }

        private static string? ReadPause(string word, ListedWrite after)
        {
            bool isNumber = ListedWrite.IsWord(word.Substring(0, word.Length - 2), out int pauseMs);
            after.PauseMs += pauseMs;
            return isNumber && after.PauseMs <= LongestPauseMs ? null : "is not a pause of up to 100 ms";
        }

        private static string? Check(ListedWrite write, Key key, int highestAddress, int[] largest)
        {
            if (write.Address > highestAddress)
            {
                return "has an address past the frame's highest, " + Format.Hex(highestAddress, 2);
            }

            if (PublicRegisters.Has(write.Address))
            {
                return "is a status register: it is read-only, or writing 1 sets its flags";
            }

            if ((write.InputsUsed & ~Allowed(key)) != 0)
            {
                return "uses a name that this list lacks; it has " + Format.OrNone(Names(key));
            }

            if (key == TpsKey.WriteLimit && !write.ReadsBack)
            {
                return "must read back, as the LEDs depend on it";
            }

            return write.Value(largest) > FrameLayout.DataMask ? "can pass 16 bits" : null;
        }

        private static int Allowed(Key key) => key switch
        {
            TpsKey.WriteLevel => (7 << ListInput.Red) | (1 << ListInput.Gain),
            TpsKey.WriteClear => 1 << ListInput.Flags,
            TpsKey.WriteAdc => 3 << ListInput.First,
            TpsKey.WriteWd1On or TpsKey.WriteWd2On => 3 << ListInput.OpenUs,
            _ => 0,
        };

        private static string Names(Key key)
        {
            string[] names = ListedWrite.InputNames.Split(' ');
            string list = string.Empty;
            for (int i = 0; i < names.Length; i++)
            {
                list = ((Allowed(key) >> i) & 1) == 0 ? list : Format.Append(list, names[i]);
            }

            return list;
        }

        private static int[] LargestInputs(Settings settings, Key key)
        {
            int closeUs = key == TpsKey.WriteWd1On
                ? settings.Number(Key.WatchdogCloseMs) * 1000
                : settings.Number(TpsKey.Wd2CloseUs);
            const int reference = DimmingTable.TopReference;
            return new[] { reference, reference, reference, 13, 0xFFFF, 31, 31, closeUs, closeUs };
        }

        private static Refusal Refuse(Settings settings, Key key, string problem) =>
            Refusal.Syntax(settings.Keys.NameOf(key) + " " + problem).At(key);
    }
}
