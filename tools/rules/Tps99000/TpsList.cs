using System.Globalization;

namespace NfProj.Rules;

/// <summary>One of a profile's write lists, and how far through it the bus has come.</summary>
internal sealed class TpsList
{
    // A value that depends on a name can be anything.
    private readonly List<(int Address, int? Value)> _writes = [];
    private int _next;

    public TpsList(string text)
    {
        foreach (string word in text.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (word.TrimEnd('!').Split('=') is [string address, string value])
            {
                _writes.Add((Number(address)!.Value,
                    value.Split('+').Select(Number).Aggregate((sum, term) => sum + term)));
            }
            else
            {
                PausesNs += Number(word[..^"ms".Length])!.Value * Time.Ms;
            }
        }
    }

    public long PausesNs { get; }

    public bool Has(int address, int value) =>
        _writes.Contains((address, value)) || _writes.Contains((address, null));

    public bool StartsWith(int address, int value) => _writes.Count > 0 && Matches(_writes[0], address, value);

    /// <summary>Takes each write on the bus, and returns whether it ends the list, sent whole and in order.</summary>
    public bool EndsWith(int address, int value)
    {
        _next = _next < _writes.Count && Matches(_writes[_next], address, value) ? _next + 1
            : StartsWith(address, value) ? 1
            : 0;
        return _next > 0 && _next == _writes.Count;
    }

    private static bool Matches((int Address, int? Value) write, int address, int value) =>
        write.Address == address && (write.Value ?? value) == value;

    private static int? Number(string text) =>
        text.StartsWith("0x", StringComparison.Ordinal) ? Convert.ToInt32(text, 16)
        : double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? (int)value
        : null;
}
