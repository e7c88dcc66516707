using System;
using NfProj.Supervision;

namespace NfProj.Terminal
{
    internal static class CommandTable
    {
        /// <summary>
        /// The commands that every board knows. Those with no step here get theirs from the chip's family.
        /// </summary>
        public static Command[] Common() => new Command[]
        {
            new("help", "[COMMAND | KEY]", "List the commands, or explain one or a key", HelpCommand.Step),
            new("info", "", "Firmware, board and chip", ReportCommands.Info),
            new("status", "", "State, fault, warnings and light", ReportCommands.Status),
            new("power", "on | off | cycle", "Sequence the DMD rails", PowerCommand.Step),
            new("led", "[RED GREEN BLUE | COLOUR CURRENT]", "Peak currents, in mA unless A is typed", NoCurrents),
            new(
                "strobe",
                "HZ COLOUR:PERCENT... [for TIME] | solid COLOUR [for TIME] | off",
                "Start or end the light",
                StrobeCommand.Step),
            new("dim", "[PERCENT [linear | gamma]]", "Part of full light, white held", DimCommand.Step),
            new("white", "X Y", "Solve the currents for a chromaticity", NoCurrents),
            new("lease", "[TIME | off]", "Renew, set or end the lease on the light", StrobeCommand.Lease),
            new("faults", "[clear]", "The first cause, a hint and the counts", ReportCommands.Faults),
            new("log", "", "Recent warnings and faults", ReportCommands.Log),
            new(
                "measure",
                "sens2 | vled | vin | sens1 | current | sw4 | sw5 | sw6 | thermistor | vref | " +
                "vf-red | vf-green | vf-blue",
                "Read a voltage, the current or the thermistor",
                NotOnThisChip),
            new("thermal", "", "The DMD's temperature and derating", NoSensor),
            new("selftest", "", "Test the link, INTZ, the rails and each LED", NotOnThisChip),
            new("reg", "read ADDR [COUNT] | write ADDR VALUE | dump", "Registers, by field", NotOnThisChip),
            new("eeprom", "read | write OFFSET BYTE... | commit", "The chip's eight user bytes", NotOnThisChip),
            new(
                "config",
                "[get KEY | set KEY VALUE | save | reset | begin | commit | abort]",
                "The profile's keys",
                ConfigCommand.Step),
        };

        public static Command[] For(ChipFamily family)
        {
            Command[] table = Common();
            if (family is not ICommandSource source)
            {
                return table;
            }

            foreach (Command command in source.Commands(table))
            {
                int place = IndexOf(table, command.Name);
                if (place < 0)
                {
                    place = table.Length;
                    var longer = new Command[place + 1];
                    Array.Copy(table, longer, place);
                    table = longer;
                }

                table[place] = command;
            }

            return table;
        }

        /// <summary>A common command's row with a family's own step.</summary>
        public static Command Bound(Command[] common, string name, CommandStep step)
        {
            Command row = common[IndexOf(common, name)];
            return new Command(name, row.Usage, row.Help, step);
        }

        public static int IndexOf(Command[] table, string name)
        {
            int place = table.Length - 1;
            while (place >= 0 && table[place].Name != name)
            {
                place--;
            }

            return place;
        }

        public static bool NotOnThisChip(Call call) =>
            call.End(Refusal.Unsupported("this chip has no documented registers for " + call.Words[0]));

        public static bool NoSensor(Call call) =>
            call.End(Refusal.Unsupported("thermal needs dmd.part=DLP471TP and its TMP411 in the profile"));

        private static bool NoCurrents(Call call) =>
            call.End(Refusal.Unsupported("this chip takes its light levels from the profile"));
    }
}
