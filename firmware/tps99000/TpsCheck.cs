using NfProj.Profiles;

namespace NfProj.Tps99000
{
    /// <summary>
    /// The checks of a TPS99000-Q1's profile. They take the keys in order, as the lists depend on the frame.
    /// </summary>
    internal sealed class TpsCheck
    {
        private const int WidestAddress = 0xFFF;

        private readonly ListCheck _lists = new();
        private SpiFrame? _frame;
        private int _highestAddress = WidestAddress;
        private string[]? _words;
        private int _nextWord;

        /// <summary>A frame's description has words left.</summary>
        public bool IsMidKey => _words != null;

        /// <summary>What a controller lacks before it can write anything, or null.</summary>
        public static Refusal? MissingForLight(Settings settings) =>
            NeedsList(settings, TpsKey.WriteLimit, "light") ?? NeedsList(settings, TpsKey.WriteRails, "light") ??
            NeedsList(settings, TpsKey.WriteLevel, "light") ?? NeedsList(settings, TpsKey.WriteClear, "light") ??
            settings.Require(TpsKey.RedUa, TpsKey.BlueUa, "light") ?? (TpsKey.IsHeadlight(settings) ? null :
            NeedsList(settings, TpsKey.WriteLightOn, "a HUD") ?? NeedsList(settings, TpsKey.WriteLightOff, "a HUD"));

        public Refusal? Check(Settings settings, Key key)
        {
            if (key == 0)
            {
                _lists.Restart();
                _words = null;
            }
            else if (key < Key.FirstOfFamily)
            {
                _lists.ReadAhead(settings);
            }

            return CheckKey(settings, key);
        }

        private Refusal? CheckKey(Settings settings, Key key) => key switch
        {
            Key.ModelledChip when settings.Flag(key) => Refuse(settings, key, "is for the DLPA chips"),
            TpsKey.PinResetz => NeedsPin(settings, key, "a TPS99000-Q1"),
            TpsKey.FrameMosi when _words == null => BeginFrame(settings),
            TpsKey.FrameMosi or TpsKey.FrameMiso when _frame != null => ReadFrameWord(settings, key),
            TpsKey.Parity when _frame != null => EndFrame(settings, _frame),
            >= TpsKey.WriteLimit and <= TpsKey.WriteAdc => _lists.Check(settings, key, _highestAddress),
            >= TpsKey.RedUa and <= TpsKey.BlueUa when settings.Has(key) => CheckBalance(settings, key),
            TpsKey.PulseUa => CheckRange(settings),
            TpsKey.AdcFirstResult or TpsKey.AdcSecondResult => CheckResult(settings, key),
            TpsKey.SenseGain when settings.Has(key) && settings.Number(key) is not (9 or 12 or 24) =>
                Refuse(settings, key, "must be 9, 12 or 24"),
            _ => TpsKey.IsController(settings) ? CheckController(settings, key) : null,
        };

        private Refusal? ReadFrameWord(Settings settings, Key key)
        {
            if (_words == null)
            {
                _words = Words.Split(settings.Text(key).ToLower());
                _nextWord = 0;
                return null;
            }

            if (_nextWord == _words.Length)
            {
                _words = null;
                return null;
            }

            return _frame!.Add(settings, key, _words[_nextWord++]);
        }

        private static Refusal? CheckController(Settings settings, Key key) => key switch
        {
            >= Key.LedRedMaxMa and <= Key.LedBlueMaxMa when settings.Has(key) =>
                Refuse(settings, key, "would limit nothing: this chip's limits are in tps.write_limit"),
            Key.DmdPart when settings.Flag(key) => Refuse(settings, key, "needs a DLPA3005"),
            Key.WatchdogCloseMs when settings.Has(key) => CheckWd1(settings),
            TpsKey.PinDriveEnable => NeedsPin(settings, key, "a controller"),
            TpsKey.PinWd2 when settings.HasPin(key) => CheckWd2(settings),
            TpsKey.Group =>
                ((settings.Number(key) & 1) == 0 ? null : NeedsPin(settings, TpsKey.PinLedSel2, "that group")) ??
                ((settings.Number(key) & 2) == 0 ? null : NeedsPin(settings, TpsKey.PinLedSel3, "that group")),
            TpsKey.ListsConfirmed => (settings.Flag(key) ? MissingForLight(settings) : null) ?? CheckPairs(settings),
            TpsKey.LimitMa when settings.Has(key) => NeedsList(settings, TpsKey.WriteAdc, "tps.limit_ma") ??
                settings.Require(TpsKey.SenseGain, TpsKey.SenseGain, "tps.limit_ma") ??
                settings.Require(Key.LedRlimMohm, Key.LedRlimMohm, "tps.limit_ma"),
            TpsKey.BrightMv when settings.Has(key) => NeedsList(settings, TpsKey.WriteAdc, "tps.bright_mv"),
            _ => null,
        };

        // A watchdog that is fed and never armed protects nothing, and one that is armed and never fed trips.
        private static Refusal? CheckPairs(Settings settings)
        {
            if (settings.Text(TpsKey.WriteLimit).Length == 0)
            {
                return null;
            }

            Refusal? refusal =
                settings.Has(Key.WatchdogCloseMs) ? NeedsList(settings, TpsKey.WriteWd1On, "a watchdog") :
                settings.Text(TpsKey.WriteWd1On).Length == 0 ? null :
                settings.Require(Key.WatchdogOpenMs, Key.WatchdogCloseMs, "tps.write_wd1_on");
            return refusal ?? (!settings.HasPin(TpsKey.PinWd2) ? null :
                NeedsList(settings, TpsKey.WriteWd2On, "pins.wd2") ??
                NeedsList(settings, TpsKey.WriteWd2Off, "pins.wd2"));
        }

        // The feed comes an eighth of the way into the window, and up to 30 ms late. Either end may be out by 12 %.
        private static Refusal? CheckWd1(Settings settings)
        {
            int openMs = settings.Number(Key.WatchdogOpenMs);
            int leastMs = openMs > 42 ? (openMs * 21 / 10) + 1 : (openMs * 8 / 7) + 42;
            return settings.Number(Key.WatchdogCloseMs) >= leastMs ? null : Refuse(settings, Key.WatchdogCloseMs,
                "must be at least " + Format.Int(leastMs) +
                ": with the chip's oscillator out by 12 %, the tick cannot hit a narrower window");
        }

        private static Refusal? CheckWd2(Settings settings)
        {
            if (settings.Flag(Key.StrobeEngine))
            {
                return Refuse(settings, TpsKey.PinWd2, "needs the pwm engine, whose timer makes the frame pulse");
            }

            if (settings.Mcu == McuKind.Stm32F769 && !IsFreeStrobeChannel(settings))
            {
                return Refuse(settings, TpsKey.PinWd2, "is not a free channel of pwm_t1's timer");
            }

            // A frame must be 12 % inside each end, and the engine plays frames of 694 us to 20 ms.
            long shortestUs = settings.Number(TpsKey.Wd2OpenUs) * 100L / 88;
            long longestUs = settings.Number(TpsKey.Wd2CloseUs) * 100L / 112;
            return settings.Require(TpsKey.Wd2OpenUs, TpsKey.Wd2CloseUs, "pins.wd2") ??
                (shortestUs < longestUs && shortestUs < 20_000 && longestUs > 694 ? null :
                Refuse(settings, TpsKey.Wd2CloseUs, "leaves no frame of 50 to 1440 Hz 12 % inside WD2's window"));
        }

        private static bool IsFreeStrobeChannel(Settings settings)
        {
            int channel = Mcu.Stm32PwmChannel(settings.Number(TpsKey.PinWd2));
            bool isFree = channel >= 0;
            for (Key strobe = Key.PinPwmT1; strobe <= Key.PinPwmT3; strobe++)
            {
                int other = Mcu.Stm32PwmChannel(settings.Number(strobe));
                isFree &= other != channel && other / 4 == channel / 4;
            }

            return isFree;
        }

        // The colours share one gain. A weaker one would step by over 2 %, and look dark to the photodiode check.
        private static Refusal? CheckBalance(Settings settings, Key key) =>
            settings.Number(key) * 4 >= DimmingTable.FullUa(settings) ? null :
            Refuse(settings, key, "must be at least a quarter of the brightest colour's current");

        private static Refusal? CheckRange(Settings settings)
        {
            if (DimmingTable.FullUa(settings) == 0)
            {
                return null;
            }

            int byAmplitude = settings.Number(TpsKey.AmplitudeHalvings);
            int byHeight = DimmingTable.Halvings - DimmingTable.PulseHalvings - byAmplitude -
                settings.Number(TpsKey.TimeHalvings);
            int weakestUa = DimmingTable.WeakestUa(settings);
            if (weakestUa < DimmingTable.LeastUa(byAmplitude))
            {
                return Refuse(settings, TpsKey.AmplitudeHalvings,
                    "takes the photodiode's current below the amplifier's range");
            }

            int leastUa =
                ((DimmingTable.LeastUa(byHeight) * DimmingTable.FullUa(settings)) + weakestUa - 1) / weakestUa;
            return DimmingTable.PulseUa(settings) >= leastUa ? null :
                Refuse(settings, TpsKey.PulseUa, "must be at least " + Format.Int(leastUa) + ", for steps under 2 %");
        }

        private static Refusal? NeedsPin(Settings settings, Key key, string feature) =>
            settings.HasPin(key) ? null : settings.Lacks(key, feature);

        private static Refusal? NeedsList(Settings settings, Key key, string feature) =>
            settings.Text(key).Length > 0 ? null : settings.Lacks(key, feature);

        private static Refusal Refuse(Settings settings, Key key, string problem) =>
            Refusal.Range(settings.Keys.NameOf(key) + " " + problem).At(key);

        private Refusal? BeginFrame(Settings settings)
        {
            _highestAddress = WidestAddress;
            _frame = SpiFrame.IsDescribed(settings) || settings.Flag(TpsKey.FrameConfirmed)
                ? new SpiFrame(TpsKey.HasOddParity(settings))
                : null;
            return _frame == null ? null : ReadFrameWord(settings, TpsKey.FrameMosi);
        }

        // The compiled frame is let go, as it is a good part of the heap.
        private Refusal? EndFrame(Settings settings, SpiFrame frame)
        {
            _frame = null;
            _highestAddress = frame.HighestAddress;
            return frame.Check(settings) ?? settings.Require(TpsKey.Parity, TpsKey.Parity, "the frame");
        }

        private Refusal? CheckResult(Settings settings, Key key) =>
            settings.Text(TpsKey.WriteAdc).Length == 0 ? null :
            settings.Number(key) > _highestAddress ? Refuse(settings, key, "is past the frame's highest address") :
            settings.Require(key, key, "tps.write_adc");
    }
}
