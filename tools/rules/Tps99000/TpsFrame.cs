using System.Globalization;
using System.Numerics;

namespace NfProj.Rules;

/// <summary>One direction of the frame that a profile describes, as the wire positions of its parts.</summary>
internal sealed class TpsFrame
{
    private readonly List<(char Kind, int Weight)> _bits = [];
    private readonly List<ulong> _parityGroups = [];
    private readonly int _parity;

    public TpsFrame(string description, bool oddParity)
    {
        _parity = oddParity ? 1 : 0;
        ulong group = 0;
        foreach (string word in description.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            int[] ends = [.. word[1..].Split('-', StringSplitOptions.RemoveEmptyEntries).Select(Number)];
            IEnumerable<int> run = ends is [] ? [0] : Enumerable.Range(ends.Min(), ends.Max() - ends.Min() + 1);
            if (word[0] == 'p')
            {
                group = ends is [] ? group : run.Aggregate(0UL, (bits, position) => bits | (1UL << position));
                _parityGroups.Add(group | (1UL << _bits.Count));
                _bits.Add(('p', 0));
                group = 0;
                continue;
            }

            run = word[0] == 'x' ? Enumerable.Repeat(0, ends is [] ? 1 : ends[0])
                : ends is [int first, int last] && first > last ? run.Reverse()
                : run;
            foreach (int weight in run)
            {
                group |= word[0] == 'x' ? 0 : 1UL << _bits.Count;
                _bits.Add((word[0], weight));
            }
        }
    }

    public int Bytes => _bits.Count / 8;

    /// <summary>What a whole frame carries, or null if it is of another length or its parity is wrong.</summary>
    public (bool Write, int Address, int Data)? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length != Bytes || Bytes == 0)
        {
            return null;
        }

        (ulong frame, bool write, int address, int data) = (0, false, 0, 0);
        for (int position = 0; position < _bits.Count; position++)
        {
            int bit = (bytes[position / 8] >> (7 - (position % 8))) & 1;
            (char kind, int weight) = _bits[position];
            frame |= (ulong)bit << position;
            write |= kind == (bit == 1 ? 'w' : 'r');
            address |= kind == 'a' ? bit << weight : 0;
            data |= kind == 'd' ? bit << weight : 0;
        }

        foreach (ulong group in _parityGroups)
        {
            if (BitOperations.PopCount(frame & group) % 2 != _parity)
            {
                return null;
            }
        }

        return (write, address, data);
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
