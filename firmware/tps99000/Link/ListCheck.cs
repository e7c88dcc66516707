using NfProj.Profiles;

namespace NfProj.Tps99000
{
    /// <summary>
    /// Checks the write lists. A long one would hold up the loop, so they are read ahead, a word for each of the
    /// keys that come before them, and one that has passed is not read again until it changes.
    /// </summary>
    internal sealed class ListCheck
    {
        private const int Lists = TpsKey.WriteAdc - TpsKey.WriteLimit + 1;

        private readonly Passed?[] _passed = new Passed?[Lists];
        private readonly WriteList?[] _reading = new WriteList?[Lists];
        private int _ahead;

        public void Restart()
        {
            _ahead = 0;
            System.Array.Clear(_reading, 0, Lists);
        }

        public void ReadAhead(Settings settings)
        {
            if (_ahead == Lists)
            {
                return;
            }

            WriteList? list = Changed(settings, TpsKey.WriteLimit + _ahead);
            if (list is { IsRead: false })
            {
                list.Step();
            }

            _ahead += list is { IsRead: false } ? 0 : 1;
        }

        public Refusal? Check(Settings settings, Key key, int highestAddress)
        {
            int index = key - TpsKey.WriteLimit;
            if (Changed(settings, key) is { } list)
            {
                list.Finish();
                _reading[index] = null;
                if (list.Refusal != null)
                {
                    return list.Refusal;
                }

                _passed[index] = new Passed(list);
            }

            Passed passed = _passed[index]!;
            string? problem =
                passed.HighestAddress > highestAddress ?
                    " has an address past the frame's highest, " + Format.Hex(highestAddress, 2) :
                index > 0 && (passed.AddressBits & _passed[0]!.AddressBits) != 0 ? OverwrittenLimit(settings, key) :
                null;
            return problem == null ? null : Refusal.Range(settings.Keys.NameOf(key) + problem).At(key);
        }

        private static string? OverwrittenLimit(Settings settings, Key key)
        {
            ListedWrite[] limits = new WriteList(settings, TpsKey.WriteLimit).Finish();
            foreach (ListedWrite write in new WriteList(settings, key).Finish())
            {
                foreach (ListedWrite limit in limits)
                {
                    if (write.Address == limit.Address)
                    {
                        return " would overwrite " + Format.Hex(limit.Address, 2) + ", a limit in tps.write_limit";
                    }
                }
            }

            return null;
        }

        private WriteList? Changed(Settings settings, Key key)
        {
            int index = key - TpsKey.WriteLimit;
            bool isKnown = _passed[index] is { } passed && passed.Text == settings.Text(key) &&
                passed.CloseUs == WriteList.CloseUsOf(settings, key);
            return isKnown ? null : _reading[index] ??= new WriteList(settings, key);
        }

        private sealed class Passed
        {
            public readonly string Text;
            public readonly int CloseUs;
            public readonly int HighestAddress;
            public readonly long AddressBits;

            public Passed(WriteList list)
            {
                Text = list.Text;
                CloseUs = list.CloseUs;
                HighestAddress = list.HighestAddress;
                AddressBits = list.AddressBits;
            }
        }
    }
}
