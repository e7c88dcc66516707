using NfProj.Chips;
using NfProj.Lighting;
using NfProj.Profiles;

namespace NfProj.Supervision
{
    /// <summary>
    /// Keeps the warnings and derates the light for them. A warning ends only after a quiet time, because less
    /// light removes its cause and would otherwise bring it straight back.
    /// </summary>
    internal sealed class WarningWatch : Activity
    {
        /// <summary>The warnings in force, as a set of <see cref="Causes.Bit"/>.</summary>
        public int Active;

        /// <summary>The warnings whose cause was there when last looked at.</summary>
        public int Present;

        private readonly long[] _endsUs = new long[(int)Causes.FirstFault];
        private readonly Settings _settings;
        private readonly Journal _journal;
        private readonly Pmic _pmic;
        private readonly Light _light;

        public WarningWatch(Settings settings, Journal journal, Pmic pmic, Light light)
        {
            _settings = settings;
            _journal = journal;
            _pmic = pmic;
            _light = light;
        }

        public bool Has(Cause warning) => (Active & Causes.Bit(warning)) != 0;

        public string Names()
        {
            string names = string.Empty;
            for (Cause warning = Cause.Hot; warning < Causes.FirstFault; warning++)
            {
                names = Has(warning) ? Format.Append(names, Causes.Name(warning)) : names;
            }

            return Format.OrNone(names);
        }

        public void Update(int present)
        {
            Present = present;
            DueUs = Now;
        }

        public override void Step(long nowUs)
        {
            DueUs = Never;
            int before = Active;
            for (Cause warning = Cause.Hot; warning < Causes.FirstFault; warning++)
            {
                if ((Present & Causes.Bit(warning)) != 0)
                {
                    Sustain(warning);
                }
                else if (Has(warning))
                {
                    Wane(warning, nowUs);
                }
            }

            if (Active != before)
            {
                Derate();
            }
        }

        public void Derate()
        {
            int hotPercent = Has(Cause.Hot) ? _settings.Number(Key.DerateHotPercent) : 100;
            int supplyPercent = Has(Cause.LowSupply) ? _settings.Number(Key.DerateLowSupplyPercent) : 100;
            _light.Level.WarningPpm = (hotPercent < supplyPercent ? hotPercent : supplyPercent) * Ppm.Percent;
            _light.Level.SupplyIsLow = Has(Cause.LowSupply);
            _light.Adjust();
        }

        private void Sustain(Cause warning)
        {
            _endsUs[(int)warning] = Never;
            if (!Has(warning))
            {
                Active |= Causes.Bit(warning);
                _journal.Record(warning);
                _journal.Announce("warning name=" + Causes.Name(warning));
            }
        }

        private void Wane(Cause warning, long nowUs)
        {
            long endsUs = _endsUs[(int)warning];
            if (endsUs == Never)
            {
                endsUs = _endsUs[(int)warning] = nowUs + (_settings.Number(Key.DerateHoldMs) * 1000L);
            }

            // A chip that is off has no warnings to hold.
            if (nowUs < endsUs && _pmic.IsAwake)
            {
                DueUs = endsUs < DueUs ? endsUs : DueUs;
                return;
            }

            Active &= ~Causes.Bit(warning);
            _pmic.Unmask(warning);
            _journal.Announce("warning-end name=" + Causes.Name(warning));
        }
    }
}
