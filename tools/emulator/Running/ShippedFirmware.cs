using NfProj.App;
using NfProj.Profiles;

namespace NfProj.Emulator;

/// <summary>The app that gets flashed.</summary>
internal sealed class ShippedFirmware(string profileText) : IFirmware
{
    private readonly Application _app = new(profileText);

    public Settings Settings => _app.Settings;

    public Firmware Parts => _app.Firmware;

    public void RunOnce() => _app.RunOnce();
}
