using System.Globalization;

namespace NfProj.Captures;

internal static class TimeText
{
    /// <summary>A time in microseconds, with as many decimals as it needs.</summary>
    public static string Micros(long timeNs) => (timeNs / 1000m).ToString("0.###", CultureInfo.InvariantCulture);
}
