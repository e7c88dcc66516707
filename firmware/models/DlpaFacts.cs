namespace NfProj.Models
{
    /// <summary>The numbers in which the DLPA chips differ. The defaults are those that most of them share.</summary>
    internal sealed class DlpaFacts
    {
        public int DmdEnableBit = 0x02;
        public int LedEnableBit = 0x01;

        /// <summary>The sense voltage at a code above 0 is the offset plus that many steps.</summary>
        public int SenseOffsetNv;
        public int SenseStepNv;

        /// <summary>The sense voltage at each transient-limit code, in units of 100 µV.</summary>
        public short[] TransientLimits = null!;

        /// <summary>From address 0 up: each register's value at reset, then its writable bits.</summary>
        public byte[] Registers = null!;

        public DmdRails Rails = null!;
        public int OffsetMv = 10_000;
        public int BiasMv = 18_000;
        public int ResetMv = -14_000;

        public int SupplyMv = 5000;
        public int LowBatteryMv = 3000;
        public int LockoutMv = 2300;
        public int HysteresisMv = 100;

        /// <summary>How long PROJ_ON must be high before the chip answers.</summary>
        public int WakeUs = 1000;

        /// <summary>How long PROJ_ON must be low before the chip acts.</summary>
        public int DeglitchUs = 1000;
    }
}
