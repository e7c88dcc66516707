namespace NfProj.Models
{
    /// <summary>The causes that only the TPS99000-Q1 has, as further <see cref="Cause"/> bits.</summary>
    internal static class Tps99000Cause
    {
        public const string Names = "hot overheat undervoltage dmd-rail supply ldo checksum over-bright adc clock " +
            "photodiode parity pulse-width watchdog led-open led-open-red led-open-green led-open-blue chip-reset";

        public const int Ldo = Cause.FirstSpare;
        public const int Checksum = Ldo << 1;
        public const int OverBright = Ldo << 2;
        public const int Adc = Ldo << 3;
        public const int Clock = Ldo << 4;
        public const int Photodiode = Ldo << 5;
        public const int Parity = Ldo << 6;
        public const int PulseWidth = Ldo << 7;
        public const int Watchdog = Ldo << 8;

        public static int Bits(string name) => name switch
        {
            "ldo" => Ldo,
            "checksum" => Checksum,
            "over-bright" => OverBright,
            "adc" => Adc,
            "clock" => Clock,
            "photodiode" => Photodiode,
            "parity" => Parity,
            "pulse-width" => PulseWidth,
            "watchdog" => Watchdog,
            _ => Cause.Bits(name),
        };
    }
}
