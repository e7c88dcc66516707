namespace NfProj.Hardware
{
    internal interface IClock
    {
        /// <summary>Microseconds since reset. 64 bits, so it does not wrap.</summary>
        long NowUs();
    }
}
