using NfProj.Profiles;

namespace NfProj.Terminal
{
    internal static class HelpCommand
    {
        public static bool Step(Call call)
        {
            Command[] commands = call.Firmware.Commands;
            if (call.ArgumentCount == 0)
            {
                Command command = commands[call.Index++];
                call.Print(command.Name.PadRight(10) + command.Help);
                return call.Index == commands.Length
                    && call.Reply("help COMMAND gives its arguments. Ctrl+C ends the light.");
            }

            if (call.ArgumentCount > 1)
            {
                return call.EndWithUsage();
            }

            int place = CommandTable.IndexOf(commands, call.Verb);
            if (place >= 0)
            {
                call.Print((commands[place].Name + " " + commands[place].Usage).Trim());
                return call.Reply(commands[place].Help);
            }

            KeyTable keys = call.Firmware.Settings.Keys;
            Key key = keys.Find(call.Verb);
            if (key == Key.None)
            {
                return call.End(Refusal.Syntax("'" + call.Verb + "' is no command or key; type help or config"));
            }

            KeyInfo info = keys.Describe(key);
            return call.Reply(info.Name + ": " + info.Help + " (" + info.Bounds() + ")");
        }
    }
}
