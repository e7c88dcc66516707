namespace NfProj.Tps99000
{
    /// <summary>
    /// Light levels from full down to 1/8192, forty to each halving. Continuous mode lowers the amplitude and then
    /// the time; discontinuous mode halves the pulse height at 8, 4 and 2 pulses, and takes the rest at 1.
    /// </summary>
    internal sealed class DimmingTable
    {
        public const int LevelsPerHalving = 40;
        public const int Count = (13 * LevelsPerHalving) + 1;
        public const int TopReference = 4095;

        /// <summary>Below this, rounding the 12-bit reference could stretch a step past 2 %.</summary>
        public const int LeastReference = 512;

        private const int ReferenceFullScaleMv = 2000;
        private const int GainShift = 12;

        // 2 to the power of -1/40, in billionths.
        private const long StepPerBillion = 982_820_599;

        private readonly int[] _fractionsPpm = new int[LevelsPerHalving];
        private readonly ushort[] _settings = new ushort[Count];
        private readonly int _lastByAmplitude;

        /// <param name="fullUa">The photodiode's current at full light, in the brightest colour.</param>
        /// <param name="amplitudeHalvings">How far continuous mode dims by amplitude.</param>
        /// <param name="timeHalvings">How far it then dims by time.</param>
        /// <param name="pulseUa">The pulse height at which eight pulses match the dimmest continuous light.</param>
        public DimmingTable(int fullUa, int amplitudeHalvings, int timeHalvings, int pulseUa)
        {
            _lastByAmplitude = amplitudeHalvings * LevelsPerHalving;
            LastContinuous = _lastByAmplitude + (timeHalvings * LevelsPerHalving);
            long fraction = 1_000_000_000;
            for (int i = 0; i < LevelsPerHalving; i++)
            {
                _fractionsPpm[i] = (int)((fraction + 500) / 1000);
                fraction = fraction * StepPerBillion / 1_000_000_000;
            }

            for (int level = 0; level < Count; level++)
            {
                int pulses = Pulses(level);
                long amplitudePa = pulses == 0
                    ? Scale((long)fullUa * Ppm.Full, level < _lastByAmplitude ? level : _lastByAmplitude)
                    : Scale((long)pulseUa * Ppm.Full * 8 / pulses, level - LastContinuous);
                _settings[level] = Setting(amplitudePa);
            }
        }

        /// <summary>The dimmest level that needs no pulses.</summary>
        public int LastContinuous { get; }

        /// <summary>The amplifier's gain at one of its 14 settings, in volts per ampere.</summary>
        public static int GainOhm(int setting) => setting switch
        {
            < 4 => 750 << setting,
            13 => 288_000,
            _ => (setting % 2 == 0 ? 9000 : 12_000) << ((setting - 4) / 2),
        };

        /// <summary>The reference that the dimmest level would have, for checking a profile without a table.</summary>
        public static int DimmestReference(int continuousHalvings, int pulseUa) =>
            Setting(((long)pulseUa * Ppm.Full * 8) >> (13 - continuousHalvings)) & TopReference;

        public int Gain(int level) => _settings[level] >> GainShift;

        public int Reference(int level) => _settings[level] & TopReference;

        /// <summary>Pulses in each bit slice; 0 in continuous mode.</summary>
        public int Pulses(int level)
        {
            int halvings = (level - LastContinuous - 1) / LevelsPerHalving;
            return level <= LastContinuous ? 0 : halvings < 3 ? 8 >> halvings : 1;
        }

        /// <summary>The part of each colour's share for which it is lit, in continuous mode.</summary>
        public int TimePpm(int level) => level <= _lastByAmplitude ? Ppm.Full : LightPpm(level - _lastByAmplitude);

        public int LightPpm(int level) => _fractionsPpm[level % LevelsPerHalving] >> (level / LevelsPerHalving);

        /// <summary>The level nearest to a fraction of full light.</summary>
        public int Nearest(int lightPpm)
        {
            int brighter = 0;
            int dimmer = Count - 1;
            while (dimmer - brighter > 1)
            {
                int middle = (brighter + dimmer) / 2;
                if (LightPpm(middle) >= lightPpm)
                {
                    brighter = middle;
                }
                else
                {
                    dimmer = middle;
                }
            }

            return LightPpm(brighter) - lightPpm <= lightPpm - LightPpm(dimmer) ? brighter : dimmer;
        }

        // The highest gain that fits keeps the reference large, and so its steps and its offset error small.
        private static ushort Setting(long amplitudePa)
        {
            for (int gain = 13; ; gain--)
            {
                long microvolts = amplitudePa * GainOhm(gain) / 1_000_000;
                long reference = ((microvolts * TopReference / ReferenceFullScaleMv) + 500) / 1000;
                if (reference <= TopReference || gain == 0)
                {
                    return (ushort)((gain << GainShift) | (int)reference);
                }
            }
        }

        private long Scale(long value, int steps) =>
            (value * _fractionsPpm[steps % LevelsPerHalving] / Ppm.Full) >> (steps / LevelsPerHalving);
    }
}
