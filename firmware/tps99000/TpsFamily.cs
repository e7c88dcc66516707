using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Lighting;
using NfProj.Profiles;
using NfProj.Supervision;
using NfProj.Terminal;

namespace NfProj.Tps99000
{
    /// <summary>The TPS99000-Q1, as a monitor beside TI's controller or as the controller itself.</summary>
    internal sealed class TpsFamily : ChipFamily, ICommandSource
    {
        private readonly TpsCheck _check = new();
        private TpsEngine? _engine;

        /// <summary>The family, or null if the profile names another chip.</summary>
        public static TpsFamily? For(Settings settings) =>
            settings.Format(Key.Chip) == "TPS99000-Q1" ? new TpsFamily() : null;

        public override bool IsMidKey => _check.IsMidKey;

        public override Refusal? Check(Settings settings, Key key) => _check.Check(settings, key);

        // Beside a DLPC23x these pins are that chip's to drive.
        public override bool UsesPin(Settings settings, Key key) => base.UsesPin(settings, key) &&
            (TpsKey.IsController(settings) ||
            key is not ((>= Key.PinLedSel0 and <= Key.PinPwmT3) or (>= TpsKey.PinDriveEnable and <= TpsKey.PinWd2)));

        public override StrobeEngine CreateEngine(IBoard board, Settings settings) => TpsKey.IsController(settings)
            ? _engine = new TpsEngine(board, settings, base.CreateEngine(board, settings))
            : new NoEngine(Monitoring());

        public override Pmic CreatePmic(IBoard board, Settings settings)
        {
            Refusal? noLink = WhyNoLink(board, settings);
            Refusal? noWrites = _engine == null ? Monitoring() : noLink ?? TpsCheck.MissingForLight(settings);
            if (noLink != null)
            {
                // The port stays shut, because opening it clocks out a frame.
                return new Tps(board, settings, null, noLink, noWrites, _engine);
            }

            var frame = new SpiFrame(TpsKey.HasOddParity(settings));
            frame.Load(settings);
            return new Tps(board, settings, new TpsBus(OpenSpi(board, settings), frame), null, noWrites, _engine);
        }

        public Command[] Commands(Command[] common) => new Command[]
        {
            new("measure", "CHANNEL", "Read an ADC channel, by name or number", TpsMeasureCommand.Step),
            new("selftest", "", "Test the link, the rails and each LED", TpsSelfTestCommand.Step),
            new("reg", "read ADDR [COUNT] | dump", "The five public registers, by name", TpsRegisterCommand.Step),
        };

        private static Refusal Monitoring() =>
            Refusal.Unsupported("tps.role is monitor: the DLPC23x makes the light, and this port is read-only");

        private static Refusal? WhyNoLink(IBoard board, Settings settings)
        {
            if (!SpiFrame.IsDescribed(settings))
            {
                return Refusal.Unsupported("SPI needs tps.frame_mosi and tps.frame_miso in the profile");
            }

            Key unconfirmed = !settings.Flag(TpsKey.FrameConfirmed) ? TpsKey.FrameConfirmed :
                TpsKey.IsController(settings) && !settings.Flag(TpsKey.ListsConfirmed) ? TpsKey.ListsConfirmed :
                Key.None;
            return unconfirmed == Key.None || board.IsEmulated ? null : Refusal.Unsupported(
                "no SPI frame is sent while " + settings.Line(unconfirmed) + ": a wrong one can destroy the chip; " +
                "take it from TI's documents, then confirm it");
        }
    }
}
