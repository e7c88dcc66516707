using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using NfProj.Captures;
using NfProj.Common;

namespace NfProj.Cli.Captures;

/// <summary>A time on a capture's clock, typed with its unit. It may be negative, before the trigger.</summary>
internal static partial class TimeOption
{
    [GeneratedRegex(
        @"^\s*(-?[0-9]{1,12}(?:\.[0-9]{1,12})?)\s*(ns|us|µs|μs|ms|s|min|h|(?<=^0))\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Time();

    public static long? ReadNs(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        GroupCollection parts = Time().Match(text).Groups;
        decimal unitNs = parts[2].Value.ToLowerInvariant() switch
        {
            "ns" => 1,
            "ms" => 1e6m,
            "s" => 1e9m,
            "min" => 60e9m,
            "h" => 3600e9m,
            _ => 1e3m,
        };
        return decimal.TryParse(parts[1].Value, CultureInfo.InvariantCulture, out decimal count)
            && Math.Abs(count * unitNs) <= CaptureLimits.TimeNs
            ? (long)(count * unitNs)
            : throw new BadInputException($"{option.Name} {SafeText.Quote(text)} " + (text.Contains(',')
                ? "has a decimal comma; use a point, as in 1.5s"
                : "is not a time with its unit (ns, us, ms, s, min, h), such as 150ms"));
    }
}
