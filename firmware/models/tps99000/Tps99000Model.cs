namespace NfProj.Models
{
    /// <summary>
    /// The TPS99000-Q1's states, watchdogs and five public registers, from its datasheet. Its frame is whatever the
    /// profile describes, and its control registers are the invented <see cref="ExampleRegister"/> set.
    /// </summary>
    internal sealed partial class Tps99000Model : PmicModel
    {
        private const int ProjOnReactionUs = 1000;

        // The causes of a reset, by their codes in register 0x05.
        private const int NoReason = -1;
        private const int ProjOnLowReset = 1;
        private const int Watchdog1Reset = 2;
        private const int Watchdog2Reset = 3;
        private const int OverheatReset = 4;
        private const int SoftwareReset = 5;

        // Assumed: the board's divider puts VMAIN's 1.25 V threshold at 7.5 V, and TI's controller boots in 20 ms.
        private const int MainDivider = 6;
        private const int ControllerBootUs = 20_000;
        private const int RailStepUs = 1500;

        private readonly WindowedWatchdog _watchdog1;
        private readonly WindowedWatchdog _watchdog2;
        private long _enteredUs;
        private long _projOnFellUs;
        private bool _projOnWasHigh;
        private int _railsUp;
        private int _lastReset;
        private int _resetReason = NoReason;
        private bool _mustRestart;
        private bool _parkAsked;

        public Tps99000Model(BitPicture mosi, BitPicture miso)
            : base("TPS99000-Q1", 12_000)
        {
            _mosi = mosi;
            _miso = miso;
            _watchdog1 = new WindowedWatchdog(_registers, ExampleRegister.Watchdog1);
            _watchdog2 = new WindowedWatchdog(_registers, ExampleRegister.Watchdog2);
            _projOnFellUs = -ProjOnReactionUs;
            Settle();
        }

        public override string CauseNames => Tps99000Cause.Names;

        /// <summary>A DLPC23x has the main port and brings the DMD up; the bus is the read-only port.</summary>
        public bool BesideController { get; set; }

        /// <summary>A headlight stays in DISPLAY_RDY while it is lit.</summary>
        public bool IsHeadlight { get; set; }

        public TopState State { get; private set; } = TopState.Off;

        /// <summary>Assumed: it is also low while RESETZ is.</summary>
        public bool ParkzHigh => State is >= TopState.Standby and < TopState.Parking;

        private bool TurnedOff => !ProjOn && NowUs >= _projOnFellUs + ProjOnReactionUs;

        private bool MainLow => Has(Cause.Undervoltage) || SupplyMv < 1250 * MainDivider;

        /// <summary>A rising edge on WD1 or WD2.</summary>
        public void Feed(int watchdog)
        {
            (watchdog == 1 ? _watchdog1 : _watchdog2).Feed(NowUs);
            Settle();
        }

        /// <summary>Stands for a timer's pulses on WD2, so that they need no call each; 0 ends them.</summary>
        public void SetFramePulses(int periodUs)
        {
            _watchdog2.FeedEvery(NowUs, periodUs);
            Settle();
        }

        protected override int CauseBits(string cause) => Tps99000Cause.Bits(cause);

        protected override void LoseState()
        {
            _flags = _railFaults = _lastReset = 0;
            _resetReason = NoReason;
            Enter(TopState.Off);
        }

        protected override long Update()
        {
            if (_projOnWasHigh && !ProjOn)
            {
                _projOnFellUs = NowUs;
            }

            _projOnWasHigh = ProjOn;
            TopState before;
            do
            {
                before = State;
                Watch();
                TopState next = NextState();
                if (next != State)
                {
                    Enter(next);
                }
            }
            while (State != before);

            OffsetMv = _railsUp > 0 ? 8500 : 0;
            BiasMv = _railsUp > 1 ? 16_000 : 0;
            ResetMv = _railsUp > 2 ? -10_000 : 0;
            ResetzHigh = State >= TopState.Standby;
            IntzHigh = TurnedOff || (_flags & InterruptingFlags) == 0;

            long nextUs = Earlier(_watchdog1.TripUs, _watchdog2.TripUs);
            nextUs = StateEndUs() > NowUs ? Earlier(nextUs, StateEndUs()) : nextUs;
            return ProjOn || TurnedOff ? nextUs : Earlier(nextUs, _projOnFellUs + ProjOnReactionUs);
        }

        private bool Has(int causes) => (Causes & causes) != 0;

        /// <summary>Looks for each event that ends in a reset, and keeps the first as its reason.</summary>
        private void Watch()
        {
            _watchdog1.Follow(NowUs);
            _watchdog2.Follow(NowUs);
            bool running = State >= TopState.Standby;
            if (_watchdog1.TripUs <= NowUs || (running && Has(Tps99000Cause.Watchdog)))
            {
                Trip(Watchdog1Flag, Watchdog1Reset);
            }

            if (_watchdog2.TripUs <= NowUs)
            {
                Trip(Watchdog2Flag, Watchdog2Reset);
            }

            if (State > TopState.Off)
            {
                if (Has(Cause.Overheat))
                {
                    AskReset(OverheatReset);
                }
                else if (TurnedOff)
                {
                    AskReset(ProjOnLowReset);
                }
                else if (MainLow || (running && Has(Cause.Supply)))
                {
                    // Bad power has no code of its own.
                    AskReset(_lastReset);
                }
            }

            RaiseFlags();
        }

        private void Trip(int flag, int reason)
        {
            _flags |= flag;
            _registers[ExampleRegister.Watchdog1 + 2] = _registers[ExampleRegister.Watchdog2 + 2] = 0;
            _watchdog1.Follow(NowUs);
            _watchdog2.Follow(NowUs);
            AskReset(reason);
        }

        private void AskReset(int reason) => _resetReason = _resetReason == NoReason ? reason : _resetReason;

        private long StateEndUs()
        {
            int durationUs = State switch
            {
                TopState.Initialising => 11_000,
                > TopState.Initialising and < TopState.Standby => 10_000,
                TopState.Standby when BesideController && !_parkAsked => ControllerBootUs,
                > TopState.Standby and < TopState.DisplayReady
                    when BesideController || _resetReason == ProjOnLowReset => RailStepUs,

                // The longest that the datasheet allows: 280 µs to park, then 500 µs to RESETZ.
                TopState.Parking => 200,
                TopState.BiasDisabled => 80,
                TopState.OffsetDisabled => 260,
                TopState.Discharging => 240,
                _ => 0,
            };
            return durationUs == 0 ? Never : _enteredUs + durationUs;
        }

        private TopState NextState()
        {
            bool timeUp = NowUs >= StateEndUs();
            bool resetting = _resetReason != NoReason;
            switch (State)
            {
                case TopState.Shutdown:
                    return TurnedOff ? TopState.Off : State;
                case TopState.Off:
                    return ProjOn && !MainLow && !Has(Cause.Hot | Cause.Overheat) ? TopState.Initialising : State;
                case <= TopState.Standby when resetting:
                    return _resetReason == OverheatReset && Has(Cause.Overheat) ? TopState.Shutdown : TopState.Off;
                case < TopState.Standby:
                    _mustRestart |= timeUp && State == TopState.Starting1V8 && Has(Cause.Supply);
                    return timeUp && !_mustRestart ? State + 1 : State;
                case < TopState.DisplayReady when _resetReason == ProjOnLowReset:
                    // PROJ_ON falling lets a power-up finish before the DMD is parked.
                    return timeUp ? State + 1 : State;
                case > TopState.Standby and <= TopState.DisplayOn when resetting || _parkAsked:
                    return TopState.Parking;
                case < TopState.DisplayReady:
                    int step = 1 << (State - TopState.Standby);
                    return timeUp || (_registers[ExampleRegister.Rails] & step) != 0 ? State + 1 : State;
                case <= TopState.DisplayOn:
                    return IlluminationEnabled && !IsHeadlight ? TopState.DisplayOn : TopState.DisplayReady;
                default:
                    return !timeUp ? State : State == TopState.Discharging ? TopState.Standby : State + 1;
            }
        }

        private void Enter(TopState state)
        {
            if (state <= TopState.Off)
            {
                _lastReset = _resetReason == NoReason ? _lastReset : _resetReason;
                _resetReason = NoReason;
                _mustRestart = _parkAsked = false;
                System.Array.Clear(_registers, 0, _registers.Length);
            }
            else if (state == TopState.Parking)
            {
                _registers[ExampleRegister.Rails] = _registers[ExampleRegister.Illumination] = 0;
            }
            else if (state == TopState.OffsetEnabled && BesideController)
            {
                ClearFlags(0xFFFF);
            }

            _railsUp = state switch
            {
                <= TopState.Standby or >= TopState.OffsetDisabled => 0,
                < TopState.DisplayReady => state - TopState.Standby,
                TopState.BiasDisabled => 1,
                _ => _railsUp,
            };
            State = state;
            _enteredUs = NowUs;
            _flags |= StateChangeFlag;
        }
    }
}
