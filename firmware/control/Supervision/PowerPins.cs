using NfProj.Hardware;
using NfProj.Profiles;

namespace NfProj.Supervision
{
    /// <summary>PROJ_ON and the lines that go with it. A pin that the board lacks is null.</summary>
    internal sealed class PowerPins
    {
        public readonly IOutputPin ProjOn;
        public readonly IInterruptPin? Intz;

        /// <summary>Low asks for parking, so a microcontroller in reset asks for it too.</summary>
        public readonly IOutputPin? Park;
        public readonly IInputPin? Dmd1V8;

        public PowerPins(IBoard board, Settings settings)
        {
            // A debugger's restart leaves the outputs as they were, so the mirrors get their time here too.
            if (settings.HasPin(Key.PinDmdPark))
            {
                Park = board.OpenOutput(settings.Number(Key.PinDmdPark));
                long parkedUs = board.Clock.NowUs() + (ParkMs(settings) * 1000L) + Mcu.CoarsestClockUs;
                while (board.Clock.NowUs() < parkedUs)
                {
                    board.Wait(1);
                }
            }

            ProjOn = board.OpenOutput(settings.Number(Key.PinProjOn));
            Intz = settings.HasPin(Key.PinIntz) ? board.OpenInterrupt(settings.Number(Key.PinIntz)) : null;
            Dmd1V8 = settings.HasPin(Key.PinDmd1V8) ? board.OpenInput(settings.Number(Key.PinDmd1V8)) : null;
        }

        public static int ParkMs(Settings settings) =>
            settings.Flag(Key.DmdFitted) && settings.Has(Key.DmdParkMs) ? settings.Number(Key.DmdParkMs) : 0;

        /// <summary>Why a fitted DMD cannot be powered safely with these pins, or null.</summary>
        public Refusal? Objection(Settings settings)
        {
            if (!settings.Flag(Key.DmdFitted))
            {
                return null;
            }

            if ((Park == null || Dmd1V8 == null) && !settings.Flag(Key.DmdAcceptRisk))
            {
                return Refusal.State("a fitted DMD needs pins.dmd_park and pins.dmd_1v8, or its mirrors may be " +
                    "damaged; wire them, or set dmd.accept_risk");
            }

            return Park == null ? null : settings.Require(Key.DmdParkMs, Key.DmdParkMs, "parking");
        }
    }
}
