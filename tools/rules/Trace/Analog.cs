namespace NfProj.Rules;

/// <summary>A real-valued signal: the LED currents in milliamps, the DMD rails in volts.</summary>
internal enum Analog
{
    RedMa,
    GreenMa,
    BlueMa,
    Vofs,
    Vbias,
    Vrst,
}
