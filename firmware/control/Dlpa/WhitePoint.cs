using NfProj.Chips;
using NfProj.Profiles;

namespace NfProj.Lighting
{
    /// <summary>
    /// Solves the three currents for a chromaticity, taking each LED's light as proportional to its current.
    /// </summary>
    internal sealed class WhitePoint
    {
        /// <summary>Each LED's light as a multiple of the profile's figure. A light sensor corrects these.</summary>
        public readonly double[] Gains = { 1, 1, 1 };

        private readonly Settings _settings;

        // Each LED's part of the mixture's luminance.
        private readonly double[] _parts = new double[Colour.Count];

        public WhitePoint(Settings settings) => _settings = settings;

        /// <summary>Takes a target, in ten-thousandths, if the three LEDs can mix it.</summary>
        public Refusal? Aim(long x, long y)
        {
            // The weights are the areas that the target cuts the LEDs' triangle into.
            long whole = Area(Colour.Red, X(Colour.Red), Y(Colour.Red));
            for (int colour = 0; colour < Colour.Count; colour++)
            {
                long area = x is <= 0 or >= 10_000 || y is <= 0 or >= 10_000 ? 0 : Area(colour, x, y);
                if (area == 0 || whole == 0 || (area > 0) != (whole > 0))
                {
                    return Refusal.Range(Format.Short(x, 4) + " " + Format.Short(y, 4) + " is outside the LEDs' gamut");
                }

                _parts[colour] = (double)area / whole * Y(colour) / y;
            }

            return null;
        }

        /// <summary>The luminance of some currents, in units that only <see cref="Solve"/> needs to know.</summary>
        public double Luminance(LedCurrents currents, int[] sharesPpm)
        {
            double total = 0;
            for (int colour = 0; colour < Colour.Count; colour++)
            {
                total += currents.Scale.Microamps(currents.Codes[colour]) * Yield(colour, sharesPpm);
            }

            return total;
        }

        /// <summary>
        /// The codes for the target at a luminance, or as bright as the limits allow if that is less or 0.
        /// </summary>
        public Refusal? Solve(LedCurrents currents, int[] sharesPpm, double luminance, int[] codes)
        {
            for (int colour = 0; colour < Colour.Count; colour++)
            {
                double most =
                    currents.Scale.Microamps(currents.HighestCode(colour)) * Yield(colour, sharesPpm) / _parts[colour];
                luminance = (luminance == 0 && colour == 0) || most < luminance ? most : luminance;
            }

            for (int colour = 0; colour < Colour.Count; colour++)
            {
                long currentUa = (long)(luminance * _parts[colour] / Yield(colour, sharesPpm));
                Refusal? refusal = currents.Plan(colour, currentUa > 0 ? currentUa : 1, out codes[colour]);
                if (refusal != null)
                {
                    return Refusal.Range("for that white, " + Colour.Name(colour) + "'s " +
                        refusal.Message.Split(';')[0]);
                }
            }

            return null;
        }

        private double Yield(int colour, int[] sharesPpm) =>
            Gains[colour] * _settings.Number(Key.WhiteRedLmPerA + colour) * sharesPpm[colour];

        private int X(int colour) => _settings.Number(Key.WhiteRedX + (colour % Colour.Count));

        private int Y(int colour) => _settings.Number(Key.WhiteRedY + (colour % Colour.Count));

        /// <summary>Twice the signed area between a point and the two other LEDs.</summary>
        private long Area(int colour, long x, long y) =>
            ((X(colour + 1) - x) * (Y(colour + 2) - y)) - ((X(colour + 2) - x) * (Y(colour + 1) - y));
    }
}
