using System;
using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Lighting;
using NfProj.Profiles;

namespace NfProj.Supervision
{
    internal enum PowerState
    {
        Off,
        Starting,
        Ready,
        Stopping,
        Fault,
    }

    /// <summary>
    /// Owns the power state and the one path to a fault: dark first, then the evidence, then PROJ_ON low.
    /// <code>
    ///   off --power on--> starting --rails up--> ready (lit, while light plays) --power off--> stopping --> off
    ///   any state --a fault--> fault --faults clear--> off
    /// </code>
    /// </summary>
    internal sealed partial class Supervisor
    {
        // An INTZ line that is stuck low is then worth 200 reads a second, not one a pass.
        private const int StuckIntzPollUs = 5000;

        public readonly Sequencer Sequencer;
        public readonly WarningWatch Warnings;
        public readonly Watchdog? Watchdog;
        public PowerState State;

        /// <summary>The first fault since the user last cleared them. Later ones do not replace it.</summary>
        public Diagnosis? FirstFault;

        /// <summary>Warnings from outside the chip, as a set of <see cref="Causes.Bit"/>.</summary>
        public int BoardWarnings;

        private readonly Settings _settings;
        private readonly IClock _clock;
        private readonly PowerPins _pins;
        private readonly IInterruptPin? _intz;
        private readonly Pmic _pmic;
        private readonly Light _light;
        private readonly Journal _journal;
        private readonly Diagnosis _internalFault = new(Cause.Internal, string.Empty, string.Empty);
        private bool _isWatching;
        private int _emptyInterrupts;
        private long _ignoreIntzUntilUs;

        // What ended the light, until its evidence is in. Null when the chip is to be asked.
        private Diagnosis? _suspect;
        private bool _isDiagnosed;

        public Supervisor(IBoard board, Settings settings, PowerPins pins, Pmic pmic, Light light, Journal journal)
        {
            _settings = settings;
            _clock = board.Clock;
            _pins = pins;
            _intz = pins.Intz;
            _pmic = pmic;
            _light = light;
            _journal = journal;
            Sequencer = new Sequencer(_clock, OnTimeout);
            Warnings = new WarningWatch(settings, journal, pmic, light);
            Watchdog = settings.Has(Key.WatchdogCloseMs) ? new Watchdog(board, settings, this) : null;

            // A reset may just have dropped PROJ_ON.
            _lowSinceUs = _clock.NowUs();
            _downSteps = DownSteps();
            _lastResorts = new PowerAction[] { GoDark, RequestParking, LowerProjOn };
        }

        public string StateName => State == PowerState.Ready && _light.IsOn
            ? "lit"
            : "off starting ready stopping fault".Split(' ')[(int)State];

        /// <summary>Whether a power sequence is under way, a fault's included.</summary>
        public bool IsBusy => Sequencer.DueUs != Activity.Never;

        /// <summary>Opens every pass. From here to dark nothing is allocated, and two transfers are made.</summary>
        public void Guard()
        {
            Pmic pmic = _pmic;
            if (_isWatching)
            {
                IInterruptPin? intz = _intz;
                if (intz != null && pmic.IsAwake)
                {
                    if (!intz.TakeFallingEdge() && intz.IsHigh())
                    {
                        _emptyInterrupts = 0;
                    }
                    else if (_emptyInterrupts < 2 || _clock.NowUs() >= _ignoreIntzUntilUs)
                    {
                        NoteInterrupt(pmic.ReadStatus());
                    }
                }

                if (pmic.HasFailed)
                {
                    Fail(null);
                }
            }

            if ((pmic.Warnings | BoardWarnings) != Warnings.Present)
            {
                Warnings.Update(pmic.Warnings | BoardWarnings);
            }
        }

        /// <summary>Goes dark and shuts down. With no suspect, the chip is asked for the cause.</summary>
        public void Fail(Diagnosis? suspect)
        {
            if (State == PowerState.Fault)
            {
                return;
            }

            try
            {
                _light.Off();
            }
            finally
            {
                State = PowerState.Fault;
                _isWatching = false;
                _suspect = suspect;
                _isDiagnosed = false;
                Sequencer.Start(_downSteps);
            }
        }

        /// <summary>Any exception ends dark. One inside the shutdown must not stop it.</summary>
        public void OnException(Exception exception)
        {
            // It may be memory that has run out, so nothing is allocated until the light is off.
            if (State != PowerState.Fault)
            {
                try
                {
                    Fail(_internalFault);
                }
                finally
                {
                    _internalFault.Detail = " exception=" + exception.GetType().Name;
                }

                return;
            }

            _suspect ??= _internalFault;
            _pmic.HasFailed |= _pmic.IsAwake;
        }

        /// <summary>An exception has held up the shutdown, which can do without a step that has a deadline.</summary>
        public void SkipStepThatMayFail()
        {
            if (Sequencer.Current is { DeadlineMs: > 0 })
            {
                Sequencer.Skip();
            }
        }

        /// <summary>Leads from a fault whose shutdown has ended to off.</summary>
        public void ClearFault(bool forgetFirst)
        {
            if (State == PowerState.Fault)
            {
                State = PowerState.Off;
            }

            FirstFault = forgetFirst ? null : FirstFault;
        }

        /// <summary>Why a command that needs the rails cannot run now, or null.</summary>
        public Refusal? RequireReady() => State switch
        {
            PowerState.Ready => null,
            PowerState.Fault => FaultRefusal(),
            _ => Refusal.State("the chip is " + StateName + "; type power on first"),
        };

        public Refusal FaultRefusal() => Refusal.Fault(FirstFault == null
            ? "shutting down; type faults"
            : FirstFault.ToString() + "; " + Causes.Hint(FirstFault.Cause) + ", then type faults clear");

        private void NoteInterrupt(bool wasExplained)
        {
            if (wasExplained)
            {
                _emptyInterrupts = 0;
            }
            else if (_emptyInterrupts++ > 0)
            {
                // One empty read is only the late event of an interrupt that polling already served.
                _emptyInterrupts = 2;
                _ignoreIntzUntilUs = _clock.NowUs() + StuckIntzPollUs;
                _pmic.OnUnexplainedInterrupt();
            }
        }

        private string? CollectEvidence()
        {
            if (State != PowerState.Fault || _isDiagnosed)
            {
                return null;
            }

            // A tripped watchdog switches the chip off, which looks like a dead link or a reset.
            Diagnosis fault = Watchdog != null && Watchdog.IsOverdue()
                ? new Diagnosis(Cause.Watchdog, string.Empty, string.Empty)
                : _suspect ?? _pmic.Diagnose();
            _pmic.HasFailed |= _pmic.IsAwake;
            fault.TimeMs = _journal.Record(fault.Cause);
            FirstFault ??= fault;
            _isDiagnosed = true;
            _journal.Announce("fault name=" + fault.ToString());
            return null;
        }

        private void OnTimeout(PowerStep step, string seen)
        {
            if (State == PowerState.Starting)
            {
                string detail = " step=" + step.Name + Diagnosis.Mismatch(step.Wanted, seen);
                Fail(new Diagnosis(step.OnTimeout, string.Empty, detail));
            }
        }
    }
}
