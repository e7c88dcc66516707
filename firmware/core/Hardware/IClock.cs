namespace NfProj.Hardware
{
    internal interface IClock
    {
        /// <summary>Microseconds since reset, in steps of at most <see cref="Profiles.Mcu.CoarsestClockUs"/>.</summary>
        long NowUs();
    }
}
