using System.Globalization;
using System.Text.RegularExpressions;

namespace NfProj.Captures;

/// <summary>Reads a column of times: seconds, or ISO 8601 stamps, which count from the first one read.</summary>
internal sealed partial class CsvTimes(CsvRows rows, int column)
{
    private const int LongestNumber = 64;
    private const decimal NsPerSecond = 1_000_000_000;

    private decimal? _firstStampSeconds;

    /// <summary>The last time that was read.</summary>
    public long? LastNs { get; private set; }

    /// <summary>Reads a number with a decimal point or a decimal comma. No export groups its thousands.</summary>
    public static bool TryParseNumber(ReadOnlySpan<char> text, out decimal number)
    {
        Span<char> pointed = stackalloc char[LongestNumber];
        number = 0;
        if (!text.TryCopyTo(pointed))
        {
            return false;
        }

        pointed.Replace(',', '.');
        return decimal.TryParse(pointed[..text.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out number);
    }

    /// <summary>The time of the current row.</summary>
    public long ReadNs()
    {
        if (!(TryParseNumber(rows[column], out decimal seconds) || TryParseStamp(rows[column], out seconds))
            || Math.Abs(seconds) > CaptureLimits.TimeNs / NsPerSecond)
        {
            throw rows.BadField(column, "a time in seconds");
        }

        long timeNs = (long)decimal.Round(seconds * NsPerSecond);
        LastNs = timeNs < LastNs ? throw rows.Error("time goes back; the file is corrupt or was sorted") : timeNs;
        return timeNs;
    }

    [GeneratedRegex(@"^([0-9]{4}-[0-9-]{5}[T ][0-9:]{8})([.,][0-9]+)?(Z|[+-][0-9:]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Stamp();

    // The fraction is read apart, because DateTimeOffset resolves only 100 ns.
    private bool TryParseStamp(ReadOnlySpan<char> text, out decimal seconds)
    {
        GroupCollection parts = Stamp().Match(text.ToString()).Groups;
        string stamp = parts[1].Value + parts[3].Value;
        if (!TryParseNumber("0" + parts[2].Value, out seconds)
            || !DateTimeOffset.TryParse(
                stamp, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var whole))
        {
            return false;
        }

        seconds += whole.ToUnixTimeSeconds();
        seconds -= _firstStampSeconds ??= seconds;
        return true;
    }
}
