using NfProj.Profiles;
using NfProj.Supervision;
using NfProj.Terminal;
using NfProj.Tps99000;

namespace NfProj.Common;

/// <summary>The keys, checks and commands that an image has for its chip.</summary>
internal static class Families
{
    public static bool IsTps99000(string chip) => chip.StartsWith("TPS99000", StringComparison.OrdinalIgnoreCase);

    public static KeyTable Keys(string chip) => IsTps99000(chip) ? new KeyTable(TpsKey.Describe) : new KeyTable();

    /// <summary>The family of the profile's chip, or null if the firmware has no driver for it.</summary>
    public static ChipFamily? For(Settings settings) =>
        (ChipFamily?)DlpaFamily.For(settings) ?? TpsFamily.For(settings);

    public static Command[] Commands(KeyTable keys)
    {
        var settings = new Settings(keys);
        bool hasFamilyKeys = keys.Count > (int)Key.FirstOfFamily;
        return hasFamilyKeys && settings.Set(Key.Chip, "TPS99000-Q1") is null && For(settings) is ChipFamily family
            ? CommandTable.For(family)
            : CommandTable.Common();
    }
}
