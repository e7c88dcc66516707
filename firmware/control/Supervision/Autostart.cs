using NfProj.Chips;
using NfProj.Hardware;
using NfProj.Lighting;
using NfProj.Profiles;

namespace NfProj.Supervision
{
    /// <summary>
    /// Powers up and lights after a reset, where the profile asks for it. Its tries are bounded, and counted in flash:
    /// a board that its own LEDs brown out would otherwise restart for ever.
    /// </summary>
    internal sealed class Autostart : Activity
    {
        private const string RecordName = "boot.bin";
        private const int PollUs = 10_000;
        private const int RetryAfterUs = 1_000_000;
        private const int StableAfterUs = 5_000_000;

        private readonly Settings _settings;
        private readonly IStorage? _storage;
        private readonly Supervisor _supervisor;
        private readonly Light _light;
        private readonly Lease _lease;
        private readonly Journal _journal;
        private readonly StrobeRequest? _request;
        private StrobeTable? _table;
        private Stage _stage;
        private int _tries;
        private Cause _firstCause;
        private long _stageEndsUs;

        public Autostart(IBoard board, Settings settings, Supervisor supervisor, Light light, Lease lease, Journal journal)
        {
            _settings = settings;
            _storage = board.Storage;
            _supervisor = supervisor;
            _light = light;
            _lease = lease;
            _journal = journal;
            string strobe = settings.Text(Key.BootStrobe);
            _request = strobe.Length == 0 ? null : StrobeRequest.Read(strobe);
            if (_storage?.Read(RecordName) is { } record)
            {
                // A record that a power loss cut short still stands for a try.
                _tries = record.Length == 2 ? record[0] : 1;
                _firstCause = record.Length == 2 && record[1] < Causes.Count ? (Cause)record[1] : Cause.None;
            }

            DueUs = Now;
        }

        private enum Stage
        {
            Count,
            Power,
            Light,
            Prove,
            Watch,
            Cool,
        }

        /// <summary>Gives the board its tries back after the next reset.</summary>
        public void Forgive()
        {
            if (_storage?.Read(RecordName) is { } record && (record.Length != 2 || record[0] != 0))
            {
                _storage.Write(RecordName, new byte[2]);
            }
        }

        public override void Step(long nowUs)
        {
            DueUs = nowUs + PollUs;
            if (_supervisor.IsBusy)
            {
                return;
            }

            if (_supervisor.State == PowerState.Fault && _stage != Stage.Cool)
            {
                _firstCause = _firstCause == Cause.None && _supervisor.FirstFault is { } first ? first.Cause : _firstCause;
                Remember(_tries);
                Enter(Stage.Cool, nowUs + RetryAfterUs);
                return;
            }

            switch (_stage)
            {
                case Stage.Count:
                    Count();
                    break;
                case Stage.Power:
                    GoOnUnless(_supervisor.PowerOn(), Stage.Light);
                    break;
                case Stage.Light:
                    StartLight(nowUs);
                    break;
                case Stage.Prove when nowUs >= _stageEndsUs && !_light.IsTimed:
                    ForgiveWhileRunning();
                    break;
                case Stage.Cool when nowUs >= _stageEndsUs:
                    Count();
                    break;
            }
        }

        private void Count()
        {
            if (_tries > _settings.Number(Key.BootRetries))
            {
                Quit("gave-up tries=" + Format.Int(_tries) + " first=" + Causes.Name(_firstCause));
                return;
            }

            Remember(++_tries);
            _journal.Announce("boot action=power-on try=" + Format.Int(_tries));
            _supervisor.ClearFault(forgetFirst: false);
            Enter(Stage.Power, 0);
        }

        private void StartLight(long nowUs)
        {
            Refusal? refusal = null;
            if (_request != null)
            {
                refusal = _light.Engine.Compile(_request, out StrobeTable table) ?? _light.Objection(table);
                if (refusal == null)
                {
                    _table = table;
                    _light.Play(table, _request.ExposureUs);
                    _lease.Renew(nowUs);
                    _journal.Announce("boot action=light " + table.Describe());
                }
            }

            GoOnUnless(refusal, Stage.Prove);
            _stageEndsUs = nowUs + StableAfterUs;
        }

        // A flash write freezes the interpreter, and INTZ would go unserved, so the light blinks once for it.
        // The tries of this run are not given back, or a fault that takes its time would be retried for ever.
        private void ForgiveWhileRunning()
        {
            Enter(Stage.Watch, 0);
            if (_storage != null)
            {
                bool wasLit = _light.Table != null;
                _light.Off();
                Forgive();
                if (wasLit)
                {
                    _light.Play(_table!, 0);
                }
            }
        }

        private void GoOnUnless(Refusal? refusal, Stage next)
        {
            Enter(next, 0);
            if (refusal != null)
            {
                Quit("refused reason=\"" + refusal.Message + "\"");
            }
        }

        private void Quit(string outcome)
        {
            DueUs = Never;
            _journal.Announce("boot action=" + outcome);
        }

        private void Remember(int tries) => _storage?.Write(RecordName, new[] { (byte)tries, (byte)_firstCause });

        private void Enter(Stage stage, long endsUs)
        {
            _stage = stage;
            _stageEndsUs = endsUs;
        }
    }
}
