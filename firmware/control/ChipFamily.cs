using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Lighting;
using NfProj.Profiles;

namespace NfProj.Supervision
{
    /// <summary>What a profile's chip brings to the firmware. The rest never asks which chip it has.</summary>
    internal abstract class ChipFamily
    {
        /// <summary>The key last checked is too long for one pass, and is to be checked again.</summary>
        public virtual bool IsMidKey => false;

        /// <summary>
        /// Checks one key against the chip and the other keys. It is called for every key in turn, one a pass, and
        /// its refusal names the key at fault.
        /// </summary>
        public abstract Refusal? Check(Settings settings, Key key);

        /// <summary>Whether the board opens this pin, if it has a number.</summary>
        public virtual bool UsesPin(Settings settings, Key key) => key switch
        {
            Key.PinLedSel0 or Key.PinLedSel1 => UsesGpioEngine(settings),
            Key.PinPwmT1 or Key.PinPwmT2 or Key.PinPwmT3 => !UsesGpioEngine(settings),
            Key.PinWd1 => settings.Has(Key.WatchdogCloseMs),
            Key.PinI2cSda or Key.PinI2cScl => settings.Flag(Key.DmdPart),
            _ => true,
        };

        /// <summary>
        /// Opens the strobe outputs and leaves them dark. It is called before any other pin is opened.
        /// </summary>
        public virtual StrobeEngine CreateEngine(IBoard board, Settings settings) =>
            UsesGpioEngine(settings) ? new GpioEngine(board, settings) : new PwmEngine(board, settings);

        /// <summary>Opens the chip's link. It is called with PROJ_ON low.</summary>
        public abstract Pmic CreatePmic(IBoard board, Settings settings);

        protected static bool UsesGpioEngine(Settings settings) => settings.Flag(Key.StrobeEngine);

        protected static ISpiLink OpenSpi(IBoard board, Settings settings) => board.OpenSpi(
            settings.Number(Key.SpiBus),
            settings.Number(Key.SpiClockHz),
            settings.Number(Key.PinSpiClk),
            settings.Number(Key.PinSpiMosi),
            settings.Number(Key.PinSpiMiso),
            settings.Number(Key.PinSpiCsz));
    }
}
