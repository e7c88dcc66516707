using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Lighting;
using NfProj.Profiles;
using NfProj.Storage;
using NfProj.Supervision;
using NfProj.Terminal;

namespace NfProj
{
    /// <summary>A chip family with duties of its own, which come after the light and before the console.</summary>
    internal interface IActivitySource
    {
        void AddActivities(Firmware firmware, IBoard board);
    }

    /// <summary>The whole firmware, put together on a board.</summary>
    internal sealed class Firmware
    {
        public const string Version = "0.1.0";

        /// <summary>The settings in force.</summary>
        public readonly Settings Settings;
        public readonly Configuration Configuration;
        public readonly Journal Journal;
        public readonly Pmic Pmic;
        public readonly Light Light;
        public readonly Lease Lease;
        public readonly Supervisor Supervisor;
        public readonly Autostart? Autostart;
        public readonly Command[] Commands;
        public readonly Loop Loop;

        /// <param name="board">The microcontroller.</param>
        /// <param name="profile">The image's profile, which has passed <see cref="ProfileCheck"/>.</param>
        /// <param name="family">The family of the profile's chip.</param>
        public Firmware(IBoard board, Settings profile, ChipFamily family)
        {
            Journal = new Journal(board.Clock);
            Configuration = new Configuration(profile, family, board.Storage, Journal);
            Settings = Configuration.Active;

            // Outputs can outlive a restart, so they come down in the order of any shutdown. The SPI port comes last,
            // as opening it clocks out a frame.
            StrobeEngine engine = family.CreateEngine(board, Settings);
            var pins = new PowerPins(board, Settings);
            Pmic = family.CreatePmic(board, Settings);

            Light = new Light(board.Clock, Settings, Pmic, engine, Journal);
            Lease = new Lease(Light, Settings.Number(Key.LightLeaseMs));
            Supervisor =
                new Supervisor(board, Settings, pins, Pmic, Light, Journal) { Inhibit = Configuration.Distrust };
            Autostart = Settings.Flag(Key.BootPowerOn)
                ? new Autostart(board, Settings, Supervisor, Light, Lease, Journal)
                : null;
            Commands = CommandTable.For(family);

            // Most urgent first.
            Loop = new Loop(board, Mcu.TickUs(Settings.Mcu), Supervisor, Light);
            Loop.Add(Supervisor.Watchdog);
            Loop.Add(Pmic);
            Loop.Add(Supervisor.Sequencer);
            Loop.Add(pins.Dmd1V8 == null ? null : new DmdSupplyWatch(pins.Dmd1V8, Supervisor));
            Loop.Add(Supervisor.Warnings);
            Loop.Add(Lease);
            Loop.Add(Light);
            (family as IActivitySource)?.AddActivities(this, board);
            Loop.Add(Autostart);
            ISerialLink serial = board.OpenSerial(
                Settings.Number(Key.ConsoleCom), Settings.Number(Key.PinConsoleTx), Settings.Number(Key.PinConsoleRx));
            Loop.Add(new Shell(this, serial));
        }

        /// <summary>The user has taken charge of power or light, so nothing more starts by itself.</summary>
        public void EndAutostart()
        {
            if (Autostart != null)
            {
                Autostart.DueUs = Activity.Never;
            }
        }
    }
}
