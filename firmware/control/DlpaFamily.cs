using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Profiles;

namespace NfProj.Supervision
{
    internal sealed class DlpaFamily : ChipFamily
    {
        private readonly DlpaChip _chip;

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
            _ => null,
        };

        public override Pmic CreatePmic(IBoard board, Settings settings) =>
            new Dlpa(_chip, OpenSpi(board, settings), settings);

        private Refusal? CheckLimit(Settings settings, Key key)
        {
            bool knowsSupply = settings.Has(Key.SupplyMinMv);
            int ratedMa = _chip.RatedMa(knowsSupply ? settings.Number(Key.SupplyMinMv) : int.MaxValue);
            if (settings.Number(key) <= ratedMa)
            {
                return null;
            }

            return Refusal.Range(settings.Line(key) + " is above the " + _chip.Name + "'s rating (" + Format.Int(ratedMa) +
                (knowsSupply ? " mA at supply.min_mv)" : " mA)")).At(key);
        }

        private Refusal? CheckFirstCurrent(Settings settings, Key key)
        {
            var scale = new CurrentScale(_chip, settings.Number(Key.LedRlimMohm));
            Refusal? refusal = LedCurrents.Plan(scale, settings, key - Key.LedRedMa, settings.Number(key) * 1000L, out _);
            return refusal == null ? null : Refusal.Range(settings.Keys.NameOf(key) + ": " + refusal.Message).At(key);
        }
    }
}
