using NfProj.Profiles;

namespace NfProj.Chips
{
    /// <summary>Turns the profile's chip options, in real units, into field values.</summary>
    internal static class DlpaOptions
    {
        public const Key First = Key.LedBbmNs;
        public const Key Last = Key.OutputsBuck;

        /// <summary>Refuses an option that is in use on a chip without its field.</summary>
        public static Refusal? Check(DlpaChip chip, Settings settings, Key key)
        {
            string? field = FieldName(key);
            KeyInfo info = settings.Keys.Describe(key);
            if (field == null || settings.Number(key) == info.Default || chip.Registers.Find(field) != null)
            {
                return null;
            }

            return Refusal.Unsupported(info.Name + ": the " + chip.Name + " has no documented " + field).At(key);
        }

        /// <summary>The field that an option sets, or null if the chip lacks it.</summary>
        public static Field? FieldOf(DlpaChip chip, Key key) =>
            FieldName(key) is { } name ? chip.Registers.Find(name) : null;

        /// <summary>The field's value for an option. One that is not set gives the reset value.</summary>
        public static int Encode(DlpaChip chip, Settings settings, Key key, Field field)
        {
            int value = settings.Number(key);
            if (value == KeyInfo.Unset)
            {
                return field.In(chip.Registers.At(field.Address)!.ResetValue);
            }

            return key switch
            {
                Key.LedBbmNs => value <= chip.BbmAtZeroNs ? 0 : value <= 333 ? 1 : (value - 222 + 110) / 111,
                Key.LedPowerSave => 1 - value,

                // 2.3 V to 4.5 V in 31 steps.
                Key.SupplyUvloMv => (((value - 2300) * 31) + 2199) / 2200,
                Key.ShutdownVbiasUs or Key.ShutdownVofsUs => ShutdownDelayCode(value),
                _ => value,
            };
        }

        private static string? FieldName(Key key) => key switch
        {
            Key.LedBbmNs => "BBM",
            Key.LedPackage => "MAP",
            Key.LedPowerSave => "VLED_POWER_SAVE_MODE_DIS",
            Key.LedDirectMode => "SW4",
            Key.LedAutoOff => "ILLUM_LED_AUTO_OFF_EN",
            Key.SupplyUvloMv => "UVLO_TRIM",
            Key.ShutdownVbiasUs => "VBIAS_DELAY",
            Key.ShutdownVofsUs => "VOFS_DELAY",
            Key.OutputsGpo => "USER_GPO",
            Key.OutputsBuck => "BUCK_GP2_EN",
            _ => null,
        };

        /// <summary>The code with the shortest delay that is at least this long.</summary>
        private static int ShutdownDelayCode(int delayUs)
        {
            // The least delay of each code, in tenths of a microsecond.
            int[] delays = { 40, 80, 160, 320, 640, 1280, 2560, 5120, 62, 124, 249, 498, 995, 1991, 3983, 10_242 };
            int best = delays.Length - 1;
            for (int code = 0; code < delays.Length; code++)
            {
                if (delays[code] >= delayUs * 10 && delays[code] < delays[best])
                {
                    best = code;
                }
            }

            return best;
        }
    }
}
