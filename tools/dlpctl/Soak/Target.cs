using NfProj.Chips;
using NfProj.Common;
using NfProj.Emulator;
using NfProj.Profiles;
using NfProj.Terminal;

namespace NfProj.Cli.Soak;

/// <summary>A board, and all that can be typed at it and done to it. That is learnt by booting it once.</summary>
internal sealed class Target
{
    public Target(BoardProfile profile)
    {
        ShippedFirmware? firmware = null;
        var options = new BoardOptions { Firmware = text => firmware = new ShippedFirmware(text) };
        using var board = new EmulatedBoard(profile, options);
        Profile = profile;
        Commands = firmware!.Parts.Commands;
        Causes = [.. board.Inject.Causes];
        SupplyMv = board.Circuit.Chip.Model?.SupplyMv;
        HasCurrents = firmware.Parts.Pmic is Dlpa;
        Addresses = [.. Enumerable.Range(0, 0x80).Where(address => firmware.Parts.Pmic.Registers.At(address) != null)];
        Keys = [.. Settings.Keys.All().Select(Settings.Keys.Describe)];
    }

    public BoardProfile Profile { get; }

    public Settings Settings => Profile.Settings;

    public IReadOnlyList<Command> Commands { get; }

    public IReadOnlyList<KeyInfo> Keys { get; }

    public IReadOnlyList<int> Addresses { get; }

    public IReadOnlyList<string> Causes { get; }

    /// <summary>The healthy supply; null on a board with no chip.</summary>
    public int? SupplyMv { get; }

    /// <summary>Whether <c>led</c> sets the currents.</summary>
    public bool HasCurrents { get; }

    /// <summary>A current that every colour's limit allows.</summary>
    public int HighestMa => Enumerable.Range(0, Colour.Count).Min(colour => LimitMa(colour));

    public int LimitMa(int colour) => Math.Max(0, Settings.Number(Key.LedRedMaxMa + colour));
}
