using System;
using NfProj.Hardware;
using NfProj.Profiles;
using NfProj.Supervision;

namespace NfProj.App
{
    /// <summary>Start-up: from an image's profile to firmware on its microcontroller.</summary>
    internal sealed class Application
    {
        private readonly Loop _loop;

        /// <summary>
        /// Throws if the profile is bad. No pin has been opened by then, so the pull-downs keep the chip off.
        /// </summary>
        public Application(string profileText)
        {
#if NO_TPS99000
            var profile = new Settings(new KeyTable());
#else
            var profile = new Settings(new KeyTable(Tps99000.TpsKey.Describe));
#endif
            Refusal? refusal = ProfileText.Read(profileText, profile) ?? ProfileCheck.CheckIdentity(profile);
            ChipFamily? family = refusal == null ? FamilyOf(profile) : null;
            refusal ??= family == null
                ? Refusal.Unsupported("no driver for its chip")
                : ProfileCheck.Run(profile, family);
            if (refusal != null)
            {
                throw new ArgumentException("the image's profile is bad: " + refusal.Message);
            }

            Firmware = new Firmware(BoardOf(profile), profile, family!);
            _loop = Firmware.Loop;
        }

        public Firmware Firmware { get; }

        /// <summary>The settings in force.</summary>
        public Settings Settings => Firmware.Settings;

        /// <summary>One pass of the loop, and the sleep that it allows.</summary>
        public void RunOnce() => _loop.RunOnce();

#if NO_TPS99000
        private static DlpaFamily? FamilyOf(Settings profile) => DlpaFamily.For(profile);
#elif NO_DLPA
        private static Tps99000.TpsFamily? FamilyOf(Settings profile) => Tps99000.TpsFamily.For(profile);
#else
        private static ChipFamily? FamilyOf(Settings profile) =>
            (ChipFamily?)DlpaFamily.For(profile) ?? Tps99000.TpsFamily.For(profile);
#endif

        private static IBoard BoardOf(Settings profile)
        {
#if NO_ESP32
            IBoard board = new Stm32Board();
#elif NANOFRAMEWORK_1_0
            IBoard board = new Esp32Board();
#else
            IBoard board = profile.Mcu == McuKind.Stm32F769 ? new Stm32Board() : new Esp32Board();
#endif
#if !NO_MODELS
            if (profile.Flag(Key.ModelledChip))
            {
                return new Models.ModelledChipBoard(board, profile);
            }
#endif
            return board;
        }
    }
}
