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

            int verb = call.ArgumentCount == 1 ? Parse.IndexIn("begin abort reset save commit", call.Verb) : -1;
            if (verb < 0)
            {
                return call.EndWithUsage();
            }

            if (verb >= 3 && (configuration.Staged != null) != (call.Verb == "commit"))
            {
                return call.End(Refusal.State(verb == 3 ? "type config commit or config abort" : "type config begin first"));
            }

            if (verb < 2)
            {
                configuration.Staged = call.Verb == "begin" ? configuration.Pending.Copy() : null;
                return true;
            }

            bool isReset = call.Verb == "reset";
            call.State = new ConfigChange(call, isReset ? configuration.Profile : shown, !isReset || configuration.Store != null);
            return false;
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
                return call.Reply(shown.Line(key));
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
