using NfProj.Profiles;
using NfProj.Storage;

namespace NfProj.Terminal
{
    internal static class ConfigCommand
    {
        public static bool Step(Call call)
        {
            Configuration configuration = call.Firmware.Configuration;
            Settings shown = configuration.Staged ?? configuration.Pending;
            if (call.State is NearestKey search)
            {
                return search.Step() is { } unknown && call.End(unknown);
            }

            if (call.State is ConfigChange change)
            {
                return change.Step();
            }

            if (call.ArgumentCount == 0)
            {
                call.Print(shown.Line((Key)call.Index++));
                return call.Index == shown.Keys.Count;
            }

            if (call.Verb is "get" or "set")
            {
                return call.ArgumentCount < 2 ? call.EndWithUsage() : Access(call, configuration, shown);
            }

            bool isStaging = configuration.Staged != null;
            switch (call.ArgumentCount == 1 ? call.Verb : string.Empty)
            {
                case "begin":
                    configuration.Staged = configuration.Pending.Copy();
                    return true;
                case "abort":
                    configuration.Staged = null;
                    return true;
                case "save" when isStaging:
                    return call.End(Refusal.State("type config commit or config abort"));
                case "commit" when !isStaging:
                    return call.End(Refusal.State("type config begin first"));
                case "save" or "commit":
                    call.State = new ConfigChange(call, shown, saves: true);
                    return false;
                case "reset":
                    call.State = new ConfigChange(call, configuration.Profile, saves: configuration.Store != null);
                    return false;
                default:
                    return call.EndWithUsage();
            }
        }

        private static bool Access(Call call, Configuration configuration, Settings shown)
        {
            Key key = shown.Keys.Find(call.Words[2]);
            if (key == Key.None)
            {
                call.State = new NearestKey(shown.Keys, call.Words[2]);
                return false;
            }

            bool isText = shown.Keys.Describe(key).Kind == KeyKind.Text;
            if (call.Verb == "get" ? call.ArgumentCount != 2 : !isText && call.ArgumentCount != 3)
            {
                return call.EndWithUsage();
            }

            if (call.Verb == "get")
            {
                return call.Reply(shown.Line(key) + (shown.Agrees(configuration.Pending, key) ? null : " staged=true"));
            }

            // A text keeps its case and its spaces.
            string name = " " + call.Words[2];
            string value = call.Line.Substring(call.Line.ToLower().IndexOf(name) + name.Length).Trim().Trim('"');
            Settings changed = shown.Copy();
            if (changed.Set(key, isText && value.ToLower() == "none" ? string.Empty : value) is { } refusal)
            {
                return call.End(refusal);
            }

            if (configuration.Staged != null)
            {
                configuration.Staged = changed;
                return call.Reply(changed.Line(key) + " staged=true");
            }

            call.State = new ConfigChange(call, changed, saves: false) { Shown = key };
            return false;
        }
    }
}
