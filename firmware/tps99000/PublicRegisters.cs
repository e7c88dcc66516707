namespace NfProj.Tps99000
{
    /// <summary>The five registers that the datasheet documents, field by field.</summary>
    internal static class PublicRegisters
    {
        public const int Revision = 0x00;
        public const int Flags = 0x01;
        public const int General = 0x05;
        public const int AdcFlags = 0x0D;
        public const int RailFaults = 0x38;

        public const int StateMask = 0x1F;
        public const int Standby = 0x08;
        public const int DisplayReady = 0x0C;
        public const int DisplayOn = 0x0D;
        public const int LastState = 0x11;

        /// <summary>The register's name, or null if it is not public.</summary>
        public static string? Name(int address) => address switch
        {
            Revision => "REVISION",
            Flags => "STATUS",
            General => "GENERAL_STATUS",
            AdcFlags => "ADC_STATUS",
            RailFaults => "FAULT_STATUS",
            _ => null,
        };

        /// <summary>A public register's fields as <c>key=value</c> pairs.</summary>
        public static string Describe(int address, int value) => address switch
        {
            Revision => "major=" + Format.Int((value >> 4) & 15) + " minor=" + Format.Int(value & 15),
            General => "clock_ratio=" + Format.Int(value >> 12) + " clock=" + (ClockIsGood(value) ? "good" : "bad") +
                " last_reset=" + LastReset(value) + " top_state=" + StateName(value),
            _ => "flags=" + Format.OrNone(FlagNames(address, value)),
        };

        /// <summary>The names of the bits that are set in 0x01, 0x0D or 0x38, separated by commas.</summary>
        public static string FlagNames(int address, int value)
        {
            if (value == 0)
            {
                return string.Empty;
            }

            string[] names = NamesFromBitZero(address).Split(' ');
            string list = string.Empty;
            for (int bit = 0; value >> bit != 0; bit++)
            {
                if (((value >> bit) & 1) != 0)
                {
                    list = Format.Append(list, bit < names.Length ? names[bit] : "BIT" + Format.Int(bit));
                }
            }

            return list;
        }

        /// <summary>A ratio of 8 ± 1 means that SEQ_CLK is near 30 MHz.</summary>
        public static bool ClockIsGood(int general) => general >> 12 is >= 7 and <= 9;

        /// <summary>The chip has no ID, so a state and a reset cause that exist stand in for one.</summary>
        public static bool IsPlausible(int general) => (general & StateMask) <= LastState && ((general >> 5) & 7) <= 5;

        public static string LastReset(int general) =>
            "power-on proj-on-low wd1 wd2 overheat software unused unused".Split(' ')[(general >> 5) & 7];

        public static string StateName(int general) => (general & StateMask) > LastState ? "unknown" :
            ("SHUTDOWN INIT_1 OFF INIT_3 INIT_1P1V INIT_1P8V INIT_3P3V RELEASE_RESETZ STANDBY VOFFSET_ON VBIAS_ON " +
            "VRESET_ON DISPLAY_RDY DISPLAY_ON PARKING VBIAS_VRESET_OFF VOFFSET_OFF DISCHARGE")
            .Split(' ')[general & StateMask];

        private static string NamesFromBitZero(int address) => address switch
        {
            Flags => "PROJ_ON_LOW DIE_TEMP_ERROR DIE_TEMP_WARNING VXPG_FAULT EXCESSIVE_BRIGHTNESS STATE_CHANGE WD1 WD2 " +
                "CHECKSUM_ADC CHECKSUM_SENSOR CHECKSUM_LED ADC_ERROR SPI_PARITY VXPG_INIT DM_MAX_WIDTH PG_FAULT",
            AdcFlags => "CH1_SATURATED CH1_UNDERFLOW CH2_SATURATED CH2_UNDERFLOW ADC_PARITY ADC_COMMAND ADC_TIMELINE " +
                "ADC_STOP_BIT",
            _ => "V1P1_PG V1P8_PG V3P3_PG TIAM8_OV TIAM8_PG TIA5_OV TIA3_OV TIA3_PG ADC3_OV ADC3_PG PG2 BIT11 PG1 " +
                "VOFS_PG VRST_PG VBIAS_PG",
        };
    }
}
