namespace NfProj.Models
{
    /// <summary>The TPS99000-Q1's states, by their codes in register 0x05.</summary>
    internal enum TopState
    {
        Shutdown = 0x00,
        Off = 0x02,
        Initialising = 0x03,
        Starting1V1,
        Starting1V8,
        Starting3V3,
        ReleasingReset,
        Standby,
        OffsetEnabled,
        BiasEnabled,
        ResetEnabled,
        DisplayReady,
        DisplayOn,
        Parking,
        BiasDisabled,
        OffsetDisabled,
        Discharging,
    }
}
