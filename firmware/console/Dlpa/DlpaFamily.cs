using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Measuring;
using NfProj.Profiles;
using NfProj.Supervision;
using NfProj.Terminal;
#if !NO_I2C
using NfProj.Thermal;
#endif

namespace NfProj
{
    /// <summary>The DLPA chips: their checks, their driver, and the commands and duties that only they have.</summary>
    internal sealed class DlpaFamily : ChipFamily, ICommandSource, IActivitySource
    {
        private readonly DlpaChip _chip;
        private CommandStep _thermal = CommandTable.NoSensor;
        private Dlpa? _dlpa;
        private Meter? _meter;

        private DlpaFamily(DlpaChip chip) => _chip = chip;

        /// <summary>The family for the profile's chip, or null if that is no DLPA chip.</summary>
        public static DlpaFamily? For(Settings settings) =>
            DlpaChip.Find(settings.Format(Key.Chip)) is { } chip ? new DlpaFamily(chip) : null;

        public override Refusal? Check(Settings settings, Key key) => key switch
        {
            Key.LedRlimMohm => settings.Require(key, Key.LedBlueMaxMa, "the " + _chip.Name),
            >= Key.LedRedMaxMa and <= Key.LedBlueMaxMa => CheckLimit(settings, key),
            >= Key.LedRedMa and <= Key.LedBlueMa => CheckFirstCurrent(settings, key),
            >= DlpaOptions.First and <= DlpaOptions.Last => DlpaOptions.Check(_chip, settings, key),
#if !NO_I2C
            Key.DmdCurve => Dlp471Tp.ReadLimit(settings, out _),
#endif
            _ => null,
        };

        public override Pmic CreatePmic(IBoard board, Settings settings) =>
            _dlpa = new Dlpa(_chip, OpenSpi(board, settings), settings);

        public void AddActivities(Firmware firmware, IBoard board)
        {
            Settings settings = firmware.Settings;
#if !NO_I2C
            if (settings.Flag(Key.DmdPart))
            {
                var guard = new ThermalGuard(board, settings, firmware.Supervisor, firmware.Light, _dlpa!.Currents);
                firmware.Loop.Add(guard);
                _thermal = call => ThermalCommand.Step(call, guard);
            }
#endif
            _meter = Meter.Open(board, settings, _dlpa!);
            firmware.Loop.Add(_meter);
            firmware.Loop.Add(_meter == null ? null : new SupplyWatch(settings, _meter, _dlpa!, firmware.Light));
        }

        public Command[] Commands(Command[] common) => new[]
        {
            CommandTable.Bound(common, "led", call => LedCommand.Step(call, _dlpa!.Currents)),
            CommandTable.Bound(common, "white", call => WhiteCommand.Step(call, _dlpa!.Currents, _meter)),
            CommandTable.Bound(common, "measure", call => MeasureCommand.Step(call, _dlpa!, _meter)),
            CommandTable.Bound(common, "thermal", call => _thermal(call)),
            CommandTable.Bound(common, "selftest", call => SelfTestCommand.Step(call, _dlpa!.Currents)),
            CommandTable.Bound(common, "reg", call => RegisterCommand.Step(call, _dlpa!)),
            CommandTable.Bound(common, "eeprom", call => EepromCommand.Step(call, _dlpa!)),
        };

        private Refusal? CheckLimit(Settings settings, Key key)
        {
            bool knowsSupply = settings.Has(Key.SupplyMinMv);
            int ratedMa = _chip.RatedMa(knowsSupply ? settings.Number(Key.SupplyMinMv) : int.MaxValue);
            if (settings.Number(key) <= ratedMa)
            {
                return null;
            }

            string rating = Format.Int(ratedMa) + (knowsSupply ? " mA at supply.min_mv" : " mA");
            return Refusal.Range(settings.Line(key) + " is above the " + _chip.Name + "'s rating (" + rating + ")")
                .At(key);
        }

        private Refusal? CheckFirstCurrent(Settings settings, Key key)
        {
            var scale = new CurrentScale(_chip, settings.Number(Key.LedRlimMohm));
            Refusal? refusal =
                LedCurrents.Plan(scale, settings, key - Key.LedRedMa, settings.Number(key) * 1000L, out _);
            return refusal == null ? null : Refusal.Range(settings.Keys.NameOf(key) + ": " + refusal.Message).At(key);
        }
    }
}
