using System.Globalization;
using System.Text.RegularExpressions;
using NfProj.Common;

namespace NfProj.Captures;

/// <summary>What the "metadata" entry of a sigrok session file says about its first device.</summary>
internal sealed partial class SigrokMetadata
{
    private const int WidestSampleBytes = 64;

    private readonly Dictionary<string, string> _values = [];

    public SigrokMetadata(string text)
    {
        bool inDevice = false;
        foreach (string line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.StartsWith('['))
            {
                inDevice = line == "[device 1]";
            }
            else if (inDevice && line.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
            {
                _values[key] = value;
            }
        }

        SamplesName = Value("capturefile");
        SampleBytes = int.TryParse(Value("unitsize"), CultureInfo.InvariantCulture, out int size)
            && size is >= 1 and <= WidestSampleBytes ? size : throw Bad("unitsize");
        SampleRateHz = ParseRate();
        for (int bit = 0; bit < SampleBytes * 8; bit++)
        {
            if (_values.TryGetValue($"probe{bit + 1}", out string? name))
            {
                Channels.Add(new SourceChannel(name.Replace(@"\s", " ", StringComparison.Ordinal), bit));
            }
        }
    }

    /// <summary>The name of the entry that holds the samples, or the stem of its numbered chunks.</summary>
    public string SamplesName { get; }

    public int SampleBytes { get; }

    public long SampleRateHz { get; }

    /// <summary>A channel's index is its bit in a little-endian sample.</summary>
    public List<SourceChannel> Channels { get; } = [];

    [GeneratedRegex(@"^([0-9]{1,12}(?:\.[0-9]{1,9})?) *([kMG]?)(?:Hz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Rate();

    private long ParseRate()
    {
        Match match = Rate().Match(Value("samplerate"));
        string[] prefixes = ["", "K", "M", "G"];
        decimal hz = match.Success
            ? decimal.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
                * (decimal)Math.Pow(1000, Array.IndexOf(prefixes, match.Groups[2].Value.ToUpperInvariant()))
            : 0;
        return hz is >= 1 and <= long.MaxValue ? (long)hz : throw Bad("samplerate");
    }

    private string Value(string key) => _values.GetValueOrDefault(key)
        ?? throw new BadInputException($"the metadata has no {key}; the file is corrupt or holds no logic channels");

    private BadInputException Bad(string key) => new($"the metadata's {key} cannot be {SafeText.Quote(Value(key))}");
}
