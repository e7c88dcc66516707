namespace NfProj.Models
{
    /// <summary>Trouble that can be started and ended from outside a chip, as bits.</summary>
    internal static class Cause
    {
        public const int RedOpen = 1;
        public const int GreenOpen = 2;
        public const int BlueOpen = 4;
        public const int AnyLedOpen = RedOpen | GreenOpen | BlueOpen;
        public const int Hot = 1 << 3;
        public const int LowSupply = 1 << 4;
        public const int Overheat = 1 << 5;
        public const int Undervoltage = 1 << 6;
        public const int DmdRail = 1 << 7;
        public const int LedSupply = 1 << 8;
        public const int Supply = 1 << 9;
        public const int LoadSwitch = 1 << 10;

        /// <summary>A model with causes of its own numbers them from this bit up.</summary>
        public const int FirstSpare = 1 << 11;

        public static int Bits(string name) => name switch
        {
            "led-open-red" => RedOpen,
            "led-open-green" => GreenOpen,
            "led-open-blue" => BlueOpen,
            "led-open" => AnyLedOpen,
            "hot" => Hot,
            "low-supply" => LowSupply,
            "overheat" => Overheat,
            "undervoltage" => Undervoltage,
            "dmd-rail" => DmdRail,
            "led-supply" => LedSupply,
            "supply" => Supply,
            "load-switch" => LoadSwitch,
            _ => 0,
        };
    }
}
