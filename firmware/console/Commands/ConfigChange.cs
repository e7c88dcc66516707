using NfProj.Profiles;
using NfProj.Storage;
using NfProj.Supervision;

namespace NfProj.Terminal
{
    /// <summary>
    /// Takes new settings through every check, then to flash, and only then into force: all or nothing.
    /// </summary>
    internal sealed class ConfigChange
    {
        /// <summary>The key to show in the reply.</summary>
        public Key Shown = Key.None;

        private readonly Call _call;
        private readonly Firmware _firmware;
        private readonly Configuration _configuration;
        private readonly Settings _wanted;
        private readonly bool _saves;
        private readonly ProfileCheck _check;

        // What will be in force: the wanted settings, less the keys that wait for a reset.
        private readonly Settings _next;
        private readonly Settings _before;
        private string _savedText;
        private SettingsRecord? _record;
        private Key _key;
        private int _copiesWritten;
        private bool _needsOff;
        private bool _needsReset;

        public ConfigChange(Call call, Settings wanted, bool saves)
        {
            _call = call;
            _firmware = call.Firmware;
            _configuration = _firmware.Configuration;
            _wanted = wanted;
            _saves = saves;
            _check = new ProfileCheck(wanted, _configuration.Family);
            _next = _configuration.Active.Copy();
            _before = _configuration.Active.Copy();
            _savedText = SettingsRecord.Header(_configuration.Profile);
        }

        public bool Step() => _call.Stage switch
        {
            0 => Weigh(_key++),
            1 => _check.Step() && _call.Next(_check.Refusal),
            2 => (!_saves || (_record ??= new SettingsRecord(_savedText)).Step()) && _call.Next(),
            3 => _call.Next(Objection()),
            4 => Save(),
            5 => Enact(),
            _ => Announce(),
        };

        private bool Weigh(Key key)
        {
            _savedText += _saves ? ProfileText.Difference(_wanted, _configuration.Profile, key) : string.Empty;
            if (!_wanted.Agrees(_next, key))
            {
                KeyInfo info = _wanted.Keys.Describe(key);
                if (info.Scope == KeyScope.Image)
                {
                    return _call.End(
                        Refusal.Unsupported(_next.Line(key) + " is part of the image; build another to change it"));
                }

                _needsOff |= info.Scope == KeyScope.Off;
                _needsReset |= info.Scope == KeyScope.Boot;
                if (info.Scope != KeyScope.Boot)
                {
                    _next.Set(key, _wanted.Format(key));
                }
            }

            return (int)_key == _wanted.Keys.Count && _call.Next();
        }

        private Refusal? Objection()
        {
            Supervisor supervisor = _firmware.Supervisor;
            bool isOff = supervisor.State is PowerState.Off or PowerState.Fault && !supervisor.IsBusy;
            if (_saves && _configuration.Store == null)
            {
                return Refusal.Storage("this board has no file system; put the keys in its profile instead");
            }

            // A flash write freezes the interpreter. INTZ goes unserved, and a watchdog could drop a DMD's rails
            // unparked.
            if (!isOff && (_needsOff || (_saves && (supervisor.IsBusy || _before.Flag(Key.DmdFitted)))))
            {
                return Refusal.State("this needs the chip off; type power off first");
            }

            if (_saves && _firmware.Light.Table != null)
            {
                return Refusal.State("faults go unserved while the flash is written; type strobe off first");
            }

            Refusal? refusal = _firmware.Pmic.Objection(_next);
            if (refusal == null && (_saves || _needsOff))
            {
                _firmware.EndAutostart();
            }

            _call.MustFinish = refusal == null;
            return refusal;
        }

        // The copies are written a pass apart, so that the watchdog is fed between them.
        private bool Save()
        {
            if (!_saves || _copiesWritten == SettingsStore.Copies)
            {
                return _call.Next();
            }

            return _configuration.Store!.Write(_copiesWritten++, _record!.Bytes) is { } refusal && _call.End(refusal);
        }

        private bool Enact()
        {
            _configuration.Pending = _wanted;
            _configuration.Staged = null;
            _configuration.Active.CopyFrom(_next);
            if (_saves)
            {
                _firmware.Supervisor.Inhibit = null;
            }

            if (!_next.Agrees(_before, Key.LightLeaseMs))
            {
                _firmware.Lease.LengthMs = _next.Number(Key.LightLeaseMs);
                _firmware.Lease.Renew(_call.NowUs);
            }

            _key = 0;
            return _call.Next();
        }

        private bool Announce()
        {
            if ((int)_key < _next.Keys.Count)
            {
                Key key = _key++;
                if (!_next.Agrees(_before, key))
                {
                    _firmware.Pmic.Configure(key);
                    _firmware.Supervisor.Warnings.Derate();
                }

                return false;
            }

            if (!_firmware.Light.IsSettled && !_call.HasFault)
            {
                return _call.Wait();
            }

            if (Shown != Key.None)
            {
                _call.Print(_wanted.Line(Shown));
            }

            return !_needsReset || _call.Reply(_saves ? "needs=reset" : "needs=save,reset");
        }
    }
}
