namespace NfProj.Models
{
    /// <summary>
    /// One direction of a TPS99000-Q1 frame as a profile describes it, taken a bit at a time as a shift register
    /// would. The description must already have passed the profile's checks. Bit n of a frame is the nth on the wire.
    /// </summary>
    internal sealed class BitPicture
    {
        private const int LongestFrame = 64;

        private readonly char[] _kinds = new char[LongestFrame];
        private readonly int[] _weights = new int[LongestFrame];
        private readonly long[] _covered = new long[LongestFrame];
        private readonly bool _oddParity;
        private long _sinceParity;

        public BitPicture(string description, bool oddParity)
        {
            _oddParity = oddParity;
            foreach (string word in description.ToLower().Split(' '))
            {
                if (word.Length > 0)
                {
                    Add(word[0], word.Substring(1).Split('-'));
                }
            }
        }

        public int Length { get; private set; }

        /// <summary>Gathers the address ('a') or the data ('d') from a frame.</summary>
        public int Field(long frame, char kind)
        {
            int value = 0;
            for (int i = 0; i < Length; i++)
            {
                if (_kinds[i] == kind && IsSet(frame, i))
                {
                    value |= 1 << _weights[i];
                }
            }

            return value;
        }

        public bool IsWrite(long frame) => Field(frame, 'w') != 0 || Field(~frame, 'r') != 0;

        /// <summary>Whether every parity bit and fixed bit is right.</summary>
        public bool IsSound(long frame)
        {
            for (int i = 0; i < Length; i++)
            {
                bool wrong = _kinds[i] switch
                {
                    'p' => IsSet(frame, i) != ParityBit(frame, i),
                    '0' or '1' => IsSet(frame, i) != (_kinds[i] == '1'),
                    _ => false,
                };
                if (wrong)
                {
                    return false;
                }
            }

            return true;
        }

        public long Compose(bool write, int address, int data)
        {
            long frame = 0;
            for (int i = 0; i < Length; i++)
            {
                bool high = _kinds[i] switch
                {
                    'w' => write,
                    'r' => !write,
                    'a' => IsSet(address, _weights[i]),
                    'd' => IsSet(data, _weights[i]),
                    _ => _kinds[i] == '1',
                };
                frame |= high ? 1L << i : 0;
            }

            for (int i = 0; i < Length; i++)
            {
                frame |= _kinds[i] == 'p' && ParityBit(frame, i) ? 1L << i : 0;
            }

            return frame;
        }

        /// <summary>Adds the byte that is <paramref name="index"/>th on the wire to a frame.</summary>
        public static long WithByte(long frame, int index, int value) => frame | ((long)Mirror(value) << (8 * index));

        public static byte ByteOf(long frame, int index) => (byte)Mirror((int)(frame >> (8 * index)));

        private static bool IsSet(long bits, int index) => ((bits >> index) & 1) != 0;

        private static int Mirror(int value)
        {
            int mirrored = 0;
            for (int i = 0; i < 8; i++)
            {
                mirrored |= IsSet(value, i) ? 0x80 >> i : 0;
            }

            return mirrored;
        }

        private bool ParityBit(long frame, int position)
        {
            bool bit = _oddParity;
            for (long ones = frame & _covered[position]; ones != 0; ones &= ones - 1)
            {
                bit = !bit;
            }

            return bit;
        }

        private void Add(char kind, string[] numbers)
        {
            bool numbered = numbers[0].Length > 0;
            int first = numbered ? int.Parse(numbers[0]) : 0;
            int last = numbers.Length > 1 ? int.Parse(numbers[1]) : first;
            if (kind == 'x')
            {
                Length += numbered ? first : 1;
            }
            else if (kind == 'p')
            {
                _covered[Length] = numbered ? (2L << last) - (1L << first) : _sinceParity;
                _kinds[Length++] = kind;
                _sinceParity = 0;
            }
            else
            {
                int step = last < first ? -1 : 1;
                for (int weight = first; weight != last + step; weight += step)
                {
                    _sinceParity |= 1L << Length;
                    _weights[Length] = weight;
                    _kinds[Length++] = kind;
                }
            }
        }
    }
}
