using NfProj.Chips;
using NfProj.Lighting;
using NfProj.Profiles;
using NfProj.Supervision;

namespace NfProj.Terminal
{
    /// <summary>The commands that say how things stand.</summary>
    internal static class ReportCommands
    {
        public static bool Info(Call call)
        {
            Settings settings = call.Firmware.Settings;
            return call.ArgumentCount > 0 ? call.EndWithUsage() : call.Reply(
                "firmware=" + Firmware.Version + " board=" + Format.OrNone(settings.Text(Key.Name)) + " " +
                settings.Line(Key.Chip) + " " + settings.Line(Key.Mcu) +
                " engine=" + settings.Format(Key.StrobeEngine) +
                " assumed=" + Format.OrNone(call.Firmware.Pmic.Assumed) +
                (settings.Flag(Key.ModelledChip) ? " modelled=true" : string.Empty));
        }

        public static bool Status(Call call)
        {
            Supervisor supervisor = call.Firmware.Supervisor;
            Light light = call.Firmware.Light;
            if (call.ArgumentCount > 0)
            {
                return call.EndWithUsage();
            }

            if (call.Stage == 0)
            {
                Cause fault = call.HasFault && supervisor.FirstFault is { } first ? first.Cause : Cause.None;
                call.Print("state=" + supervisor.StateName + " fault=" + Causes.Name(fault) +
                    " warning=" + supervisor.Warnings.Names() +
                    (supervisor.Inhibit == null ? string.Empty : " settings=unusable") +
                    (!call.HasFault && supervisor.Sequencer.Current is { } step ? " step=" + step.Name : string.Empty));
                if (call.Firmware.Pmic.Status() is { } chipStatus)
                {
                    call.Print(chipStatus);
                }

                return call.Next();
            }

            long latenessUs = light.Engine.WorstLatenessUs;
            return light.Table == null || call.Reply(
                light.Table.Describe() + " dim_percent=" + Ppm.AsPercent(light.Level.DimPpm) +
                " derate_percent=" + Format.Int(light.DeratePercent) +
                (latenessUs < 0 ? string.Empty : " late_us=" + Format.Int(latenessUs)));
        }

        public static bool Faults(Call call)
        {
            Supervisor supervisor = call.Firmware.Supervisor;
            if (call.ArgumentCount > 0)
            {
                return call.ArgumentCount == 1 && call.Verb == "clear" ? ClearFaults(call) : call.EndWithUsage();
            }

            if (call.Stage == 0)
            {
                Diagnosis? first = supervisor.FirstFault;
                call.Print(first == null
                    ? "fault=none"
                    : "fault=" + first.ToString() + " time_ms=" + Format.Int(first.TimeMs));
                if (first != null)
                {
                    call.Print("hint=\"" + Causes.Hint(first.Cause) + "\"");
                }

                return call.Next();
            }

            int total = call.Firmware.Journal.Totals[++call.Index];
            if (total > 0)
            {
                call.Print("name=" + Causes.Name((Cause)call.Index) + " count=" + Format.Int(total));
            }

            return call.Index == Causes.Count - 1;
        }

        public static bool Log(Call call)
        {
            Journal journal = call.Firmware.Journal;
            if (call.ArgumentCount > 0)
            {
                return call.EndWithUsage();
            }

            int oldest = journal.EntryCount - Journal.Capacity;
            call.Index = call.Index < oldest ? oldest : call.Index;
            if (call.Index == journal.EntryCount)
            {
                return call.Reply("entries=" + Format.Int(journal.EntryCount) + " now_ms=" +
                    Format.Int(call.NowUs / 1000));
            }

            call.Print(journal.Entry(call.Index++));
            return false;
        }

        private static bool ClearFaults(Call call)
        {
            Firmware firmware = call.Firmware;
            if (call.HasFault && firmware.Supervisor.IsBusy)
            {
                return call.Wait();
            }

            firmware.Supervisor.ClearFault(forgetFirst: true);
            PowerCommand.ForgiveAutostart(firmware);
            return true;
        }
    }
}
