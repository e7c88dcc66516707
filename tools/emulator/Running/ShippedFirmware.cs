using NfProj.Profiles;

namespace NfProj.Emulator;

/// <summary>The app that gets flashed.</summary>
internal sealed class ShippedFirmware(string profileText) : IFirmware
{
    public Settings? Settings => null;

    public void RunOnce() => throw new NotSupportedException($"There is no app yet to boot from {profileText}");
}
