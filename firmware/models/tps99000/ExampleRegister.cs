namespace NfProj.Models
{
    /// <summary>
    /// The model's control registers. TI has not published the real ones: THESE ARE INVENTED, to give the shipped
    /// profile's write lists something to act on, and must never be sent to a chip.
    /// </summary>
    internal static class ExampleRegister
    {
        /// <summary>Writing 1 clears that flag of register 0x01.</summary>
        public const int ClearFlags = 0x02;

        /// <summary>Bits 0 to 2 enable VOFFSET, VBIAS and VRESET; bit 3 confirms that the DMD is up.</summary>
        public const int Rails = 0x40;

        /// <summary>Write 1 to park, 2 for a power cycle. It reads 0.</summary>
        public const int Command = 0x41;

        /// <summary>Bit 0 enables the light.</summary>
        public const int Illumination = 0x42;

        /// <summary>Red's 10-bit current limit, at 3 mA a step. Green's and blue's follow.</summary>
        public const int RedLimit = 0x44;

        /// <summary>The photodiode amplifier's gain setting, 0 to 13.</summary>
        public const int Gain = 0x48;

        /// <summary>Red's 12-bit photo-feedback reference. Green's and blue's follow.</summary>
        public const int RedReference = 0x49;

        /// <summary>When the window opens and closes, in units of 100 µs, then the enable.</summary>
        public const int Watchdog1 = 0x50;

        public const int Watchdog2 = 0x54;

        /// <summary>
        /// Samples a pair of channels at once: the first in the low byte, the second in the high byte.
        /// </summary>
        public const int AdcRequest = 0x60;

        /// <summary>The first result. The second follows.</summary>
        public const int AdcResult = 0x61;

        public const int Count = 0x63;
    }
}
