using System;
using NfProj.Hardware;
using NfProj.Profiles;
using NfProj.Supervision;

namespace NfProj.Storage
{
    /// <summary>
    /// The three forms of the settings: as the image has them, as they run, and as the next reset will find them.
    /// </summary>
    internal sealed class Configuration
    {
        public readonly Settings Profile;
        public readonly ChipFamily Family;

        /// <summary>Null on a board with no file system.</summary>
        public readonly SettingsStore? Store;

        /// <summary>Every part of the firmware reads this one object.</summary>
        public readonly Settings Active;

        /// <summary>
        /// Why the saved settings could not be used. They may have held a lower limit, so light is refused.
        /// </summary>
        public readonly Refusal? Distrust;

        /// <summary>
        /// The active settings, and the changes that wait for a reset. This is what is shown and saved.
        /// </summary>
        public Settings Pending;

        /// <summary>Changes collected between <c>config begin</c> and <c>config commit</c>.</summary>
        public Settings? Staged;

        public Configuration(Settings profile, ChipFamily family, IStorage? storage, Journal journal)
        {
            Profile = profile;
            Family = family;
            Store = storage == null ? null : new SettingsStore(storage);
            Pending = profile.Copy();
            if (Load(journal) is { } refusal)
            {
                Pending = profile;
                Distrust = Refusal.Storage("the saved settings cannot be used (" + refusal.Message +
                    "), and may have held lower limits; check the limits, then type config save or config reset");
                journal.Announce("settings state=unusable reason=\"" + refusal.Message + "\"");
            }

            Active = Pending.Copy();
        }

        private Refusal? Load(Journal journal)
        {
            if (Store == null)
            {
                return null;
            }

            try
            {
                Refusal? refusal = Store.Load(Pending, out bool wasRepaired);
                if (refusal == null && wasRepaired)
                {
                    journal.Announce("settings state=repaired");
                }

                return refusal ?? ProfileCheck.Run(Pending, Family);
            }
            catch (Exception)
            {
                return Refusal.Storage("the flash cannot be read");
            }
        }
    }
}
