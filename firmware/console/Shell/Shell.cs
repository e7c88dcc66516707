using NfProj.Hardware;
using NfProj.Profiles;
using NfProj.Supervision;

namespace NfProj.Terminal
{
    /// <summary>
    /// The serial console. Each step does one thing: listen, send, print events, run a command or read a line.
    /// </summary>
    internal sealed class Shell : Activity
    {
        private const int BusyPollUs = 4000;

        // Only for a wake-up that was lost.
        private const int IdlePollUs = 100_000;

        private const int WaitingCommandUs = 1000;

        // An event waits for the line that is being typed, but not for a typist who has paused.
        private const int TypingPauseUs = 250_000;

        private const int BytesPerStep = 12;

        private readonly Firmware _firmware;
        private readonly Journal _journal;
        private readonly InputQueue _input;
        private readonly LineEditor _editor = new();
        private readonly Transmitter _transmitter;
        private Call? _call;
        private long _pollUs;
        private long _typedUs;
        private bool _isLineComplete;
        private bool _isCancelling;
        private bool _isInCommand;

        public Shell(Firmware firmware, ISerialLink serial)
        {
            _firmware = firmware;
            _journal = firmware.Journal;
            _journal.Printer = this;
            _input = new InputQueue(serial);
            _transmitter = new Transmitter(serial);
            DueUs = Now;
        }

        private bool Echoes => _firmware.Settings.Flag(Key.ConsoleEcho);

        public override void Step(long nowUs)
        {
            DueUs = Now;
            if (nowUs >= _pollUs)
            {
                Listen(nowUs);
            }
            else if (_transmitter.IsBusy)
            {
                DueUs = _transmitter.Send(nowUs, _firmware.Loop.SpareUs);
            }
            else if (HasEventsToPrint(nowUs))
            {
                bool isMidLine = _editor.IsOpen && !_isLineComplete && Echoes;
                string events = _journal.TakeAnnouncements();
                _transmitter.Queue(isMidLine ? "\r\n" + events + _editor.Shown() : events);
            }
            else if (_call != null)
            {
                Run(_call, nowUs);
            }
            else if (_isLineComplete)
            {
                Dispatch();
            }
            else if (!_input.IsEmpty)
            {
                _typedUs = nowUs;
                Read();
            }
            else
            {
                Listen(nowUs);
            }
        }

        private bool HasEventsToPrint(long nowUs) =>
            _journal.HasAnnouncements && (_isLineComplete || !_editor.IsOpen || nowUs - _typedUs > TypingPauseUs);

        private void Listen(long nowUs)
        {
            _pollUs = nowUs + BusyPollUs;
            if (_input.Poll())
            {
                Interrupt();
            }
            else if (_input.MayHaveMore)
            {
                _pollUs = nowUs + (BusyPollUs / 2);
            }
            else if (_input.IsEmpty && _call == null && !_transmitter.IsBusy && !_isLineComplete
                && !HasEventsToPrint(nowUs))
            {
                DueUs = nowUs + IdlePollUs;
            }
        }

        private void Interrupt()
        {
            _firmware.EndAutostart();
            _firmware.Light.End("ctrl-c");
            _firmware.Configuration.Staged = null;
            _isCancelling = _call != null || _isLineComplete;
            if (_editor.IsOpen && !_isLineComplete)
            {
                _editor.TakeLine(out _);
                _transmitter.Queue(Echoes ? "^C\r\n" : string.Empty);
            }
        }

        private void Read()
        {
            for (int i = 0; i < BytesPerStep && !_isLineComplete && !_input.IsEmpty; i++)
            {
                _isLineComplete = _editor.Take(_input.Take());
            }

            string echo = _editor.TakeEcho();
            _transmitter.Queue(Echoes ? echo : string.Empty);
        }

        private void Dispatch()
        {
            _isLineComplete = false;
            Refusal? refusal = _editor.TakeLine(out string line);
            _call = new Call(_firmware, line);
            if (refusal != null || _call.Words.Length == 0)
            {
                Finish(refusal);
            }
        }

        private void Run(Call call, long nowUs)
        {
            if (_isInCommand || (_isCancelling && !call.MustFinish))
            {
                // A step that never returned has thrown, and the supervisor has latched the fault.
                Finish(_isInCommand ? _firmware.Supervisor.FaultRefusal() : Refusal.State("cancelled"));
                call.OnCancel?.Invoke();
                return;
            }

            if (call.Command == null)
            {
                int place = CommandTable.IndexOf(_firmware.Commands, call.Words[0]);
                call.Command = place >= 0 ? _firmware.Commands[place] : null;
                if (place < 0)
                {
                    Finish(Refusal.Syntax("unknown command '" + call.Words[0] + "'; type help"));
                }

                return;
            }

            call.NowUs = nowUs;
            call.IsWaiting = false;
            _isInCommand = true;
            bool hasEnded = call.Command.Step(call);
            _isInCommand = false;
            _transmitter.Queue(call.Output);
            call.Output = string.Empty;
            if (hasEnded)
            {
                Finish(call.Refusal);
            }
            else if (call.IsWaiting && !_transmitter.IsBusy)
            {
                DueUs = nowUs + WaitingCommandUs;
            }
        }

        private void Finish(Refusal? refusal)
        {
            _call = null;
            _isCancelling = _isInCommand = false;
            _transmitter.Queue(refusal == null ? "ok\r\n" : "error " + refusal.Code + ": " + refusal.Message + "\r\n");
        }
    }
}
