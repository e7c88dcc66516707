using NfProj.Rules;

namespace NfProj.Captures;

/// <summary>The names that people give to channels.</summary>
internal static class SignalNames
{
    /// <summary>Drops case and punctuation, so that "cs#", "/CS" and "CS" are one name.</summary>
    public static string Plain(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant));

    public static bool IsOwnName(Wire wire, string plainName) => plainName == Plain(Channels.Name(wire));

    public static bool IsUsualName(Wire wire, string plainName)
    {
        string bare = plainName.StartsWith("SPI", StringComparison.Ordinal) ? plainName[3..] : plainName;
        return wire switch
        {
            Wire.SpiClk => bare is "CLK" or "SCK" or "SCLK" or "CLOCK",
            Wire.SpiMosi => bare is "MOSI" or "COPI" or "PICO" or "DIN",
            Wire.SpiMiso => bare is "MISO" or "CIPO" or "POCI" or "DOUT",
            Wire.SpiCsz => bare is "CS" or "CSZ" or "CSN" or "CSB" or "NCS" or "SS" or "SSZ" or "SSN" or "NSS"
                or "CHIPSELECT" or "ENABLE",
            Wire.Intz => plainName is "INT" or "INTN" or "NINT" or "IRQ",
            Wire.LedSel0 => plainName is "SEL0" or "CHSEL0",
            Wire.LedSel1 => plainName is "SEL1" or "CHSEL1",
            _ => false,
        };
    }
}
