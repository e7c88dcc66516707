using NfProj.Chips;
using NfProj.Lighting;
using NfProj.Profiles;

namespace NfProj.Thermal
{
    /// <summary>
    /// The light that reaches the DMD, averaged over a frame, from the currents and the profile's optics.
    /// </summary>
    internal sealed class DmdLight
    {
        private readonly Settings _settings;
        private readonly LedCurrents _currents;

        // The last sum, which every reading of the sensor needs again.
        private StrobeTable? _table;
        private int _generation;
        private int _incidentMw;

        public DmdLight(Settings settings, LedCurrents currents)
        {
            _settings = settings;
            _currents = currents;
        }

        /// <summary>At full light.</summary>
        public int IncidentMw(StrobeTable? table)
        {
            if (table != _table || _currents.Generation != _generation)
            {
                _table = table;
                _generation = _currents.Generation;
                _incidentMw = 0;
                for (int colour = 0; colour < Colour.Count && table != null; colour++)
                {
                    _incidentMw += (int)((PowerUw(table, colour) + 500) / 1000);
                }
            }

            return _incidentMw;
        }

        /// <summary>Judges full light, so that no later change of level can pass a limit.</summary>
        public Refusal? CheckDensity(StrobeTable table)
        {
            long redUw = PowerUw(table, Colour.Red);
            long greenUw = PowerUw(table, Colour.Green);
            long blueUw = PowerUw(table, Colour.Blue);
            for (Band band = 0; (int)band < Dlp471Tp.BandCount; band++)
            {
                long bandUw = band switch
                {
                    Band.Uv => Part(blueUw, Key.DmdUvPercent),
                    Band.Visible => redUw + greenUw + blueUw,
                    Band.Infrared => Part(redUw, Key.DmdIrPercent),
                    Band.Blue => blueUw + Part(greenUw, Key.DmdGreenBluPercent),
                    _ => Part(blueUw, Key.DmdBlu1Percent),
                };
                long density = Dlp471Tp.DensityUwPerCm2(bandUw, _settings.Number(Key.DmdOverfillPercent) * 1000);
                if (density > Dlp471Tp.LimitUwPerCm2(band))
                {
                    return Refusal.Range(Dlp471Tp.Name(band) + " would be " + Format.Short(density, 3) +
                        " mW/cm2, above the DMD's " + Format.Short(Dlp471Tp.LimitUwPerCm2(band), 3) +
                        "; use less current or a smaller share");
                }
            }

            return null;
        }

        private long Part(long powerUw, Key shareKey) => powerUw * _settings.Number(shareKey) / Ppm.Full;

        private long PowerUw(StrobeTable table, int colour) =>
            (long)Ppm.Of(_currents.Scale.Microamps(_currents.Codes[colour]), table.SharePpm(colour))
            * _settings.Number(Key.DmdRedMwPerA + colour) / 1000;
    }
}
