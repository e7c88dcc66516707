using NfProj.Supervision;

namespace NfProj.Terminal
{
    internal static class PowerCommand
    {
        private const int Stopping = 1;
        private const int Starting = 2;

        public static bool Step(Call call)
        {
            Supervisor supervisor = call.Firmware.Supervisor;
            if (call.Stage == 0)
            {
                return Begin(call, supervisor);
            }

            if (supervisor.IsBusy)
            {
                return call.Wait();
            }

            if (call.Verb == "off")
            {
                ForgiveAutostart(call.Firmware);
                return true;
            }

            if (call.Stage == Stopping)
            {
                call.OnCancel = supervisor.PowerOff;
                return call.Next(supervisor.PowerOn());
            }

            return !call.HasFault || call.EndWithFault();
        }

        /// <summary>A person is at the console and the chip is off, so the next reset gets all its tries.</summary>
        public static void ForgiveAutostart(Firmware firmware)
        {
            if (firmware.Supervisor.State == PowerState.Off)
            {
                firmware.EndAutostart();
                firmware.Autostart?.Forgive();
            }
        }

        private static bool Begin(Call call, Supervisor supervisor)
        {
            if (call.ArgumentCount != 1 || Parse.IndexIn("on off cycle", call.Verb) < 0)
            {
                return call.EndWithUsage();
            }

            if (call.Verb != "off" && supervisor.Objection() is { } refusal)
            {
                return call.End(refusal);
            }

            call.Firmware.EndAutostart();
            call.Stage = Stopping;
            if (call.Verb == "cycle" && supervisor.TryRestartInPlace())
            {
                call.OnCancel = supervisor.PowerOff;
                call.Stage = Starting;
            }
            else if (call.Verb != "on")
            {
                supervisor.PowerOff();
            }
            else if (supervisor.State == PowerState.Ready)
            {
                return true;
            }

            return false;
        }
    }
}
