using System.Globalization;
using System.Text.RegularExpressions;
using NfProj.Common;

namespace NfProj.Emulator;

/// <summary>A <c>sim</c> line was refused. Its message is the reply's last line.</summary>
internal sealed class SimLineException(string code, string message) : Exception($"error {code}: {message}");

/// <summary>Reads the times and numbers of <c>sim</c> lines, which are in lower case by now.</summary>
internal static partial class SimArguments
{
    private const int LongestHours = 2400;

    private static readonly Dictionary<string, long> TicksPerUnit = new()
    {
        ["us"] = TimeSpan.TicksPerMicrosecond,
        ["ms"] = TimeSpan.TicksPerMillisecond,
        ["s"] = TimeSpan.TicksPerSecond,
        ["min"] = TimeSpan.TicksPerMinute,
        ["h"] = TimeSpan.TicksPerHour,
    };

    /// <summary>Splits a line into words. A unit that stands apart from its number is joined to it.</summary>
    public static string[] Words(string line) =>
        LooseUnit().Replace(line.ToLowerInvariant(), "").Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    public static TimeSpan Duration(string word)
    {
        (double number, string unit) = Quantity(word);
        if (!TicksPerUnit.TryGetValue(unit, out long ticksPerUnit))
        {
            throw new SimLineException(
                "syntax", $"{SafeText.Quote(word)} is not a time; write 250ms, in us, ms, s, min or h");
        }

        double ticks = Math.Round(number * ticksPerUnit);
        return ticks is >= 0 and <= LongestHours * TimeSpan.TicksPerHour
            ? TimeSpan.FromTicks((long)ticks)
            : throw new SimLineException("range", $"{SafeText.Quote(word)} is not between 0 and {LongestHours}h");
    }

    /// <summary>A number within bounds, with or without its unit.</summary>
    public static double Number(string word, double lowest, double highest, string unit = "")
    {
        (double number, string given) = Quantity(word);
        number = unit.Length > 0 && given == "m" + unit ? number / 1000
            : given.Length == 0 || given == unit ? number
            : throw new SimLineException("syntax", $"{SafeText.Quote(word)} is not a number");
        return number >= lowest && number <= highest
            ? number
            : throw new SimLineException("range", $"{SafeText.Quote(word)} is not between {lowest} and {highest}");
    }

    public static int Count(string word, int highest) =>
        Number(word, 0, highest) is var number && double.IsInteger(number)
            ? (int)number
            : throw new SimLineException("syntax", $"{SafeText.Quote(word)} is not a whole number");

    public static byte[] HexBytes(string word) => word.Length % 2 == 0 && word.All(char.IsAsciiHexDigit)
        ? Convert.FromHexString(word)
        : throw new SimLineException("syntax", $"{SafeText.Quote(word)} is not pairs of hex digits");

    // A word that starts with no number gets a unit that no caller accepts.
    private static (double Number, string Unit) Quantity(string word) => NumberFirst().Match(word) switch
    {
        { Success: false } => (0, "?"),
        { Value: ['0', 'x', .. var hex] } match => (Convert.ToInt64(hex, 16), word[match.Length..]),
        var match => (double.Parse(match.Value, CultureInfo.InvariantCulture), word[match.Length..]),
    };

    [GeneratedRegex(@"^(0x[0-9a-f]{1,15}|[-+]?([0-9]+\.?[0-9]*|\.[0-9]+))")]
    private static partial Regex NumberFirst();

    [GeneratedRegex(@"(?<=[0-9])\s+(?=(us|ms|s|min|h|v|mv|c)(\s|$))")]
    private static partial Regex LooseUnit();
}
